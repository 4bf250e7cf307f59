package dev.tenet.internal.spring.database;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.internal.spring.settings.StartFailure;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads the schema that {@code tenet.schema} names. */
final class SchemaLocation {
  private static final Logger LOG = LoggerFactory.getLogger(SchemaLocation.class);
  private static final String CLASSPATH = "classpath:";

  private SchemaLocation() {}

  static Schema load(@Nullable String location) {
    if (location == null || location.isBlank()) {
      throw new StartFailure(
          "Tenet has no schema.",
          "Set tenet.schema, as in tenet.schema=classpath:shop.yaml. To do without Tenet, set tenet.enabled=false.");
    }
    Schema schema = read(location.strip());
    schema.warnings().stream()
        .filter(warning -> warning.severity() == Diagnostic.Severity.WARNING)
        .forEach(warning -> LOG.warn("{}", warning));
    return schema;
  }

  private static Schema read(String location) {
    boolean isResource = location.startsWith(CLASSPATH);
    try {
      return isResource
          ? Schema.loadResource(location.substring(CLASSPATH.length()))
          : Schema.load(Path.of(location.replaceFirst("^file:", "")));
    } catch (SchemaException | InvalidPathException e) {
      throw new StartFailure(
          "Tenet cannot load the schema " + location + ":\n\n" + e.getMessage(),
          "Correct the schema, or tenet.schema."
              + (isResource
                  ? ""
                  : " For a file in src/main/resources, its value starts with 'classpath:'."),
          e);
    }
  }
}
