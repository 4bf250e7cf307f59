package dev.tenet;

import dev.tenet.internal.engine.api.schema.LoadedSchema;
import java.nio.file.Path;
import java.util.List;

/** Generates typed Java for a schema: an interface for each class, a record for each struct. */
public final class TypedJava {
  /** How much is generated. */
  public enum Style {
    /**
     * Interfaces in which an enum is text, and an object is made from a map. DRL matches on these.
     */
    PLAIN,
    /**
     * Also builders, Java enums, snapshots, keys, records for messages, and constants for names. A
     * schema with Java classes gets the plain style instead.
     */
    FULL
  }

  private TypedJava() {}

  /**
   * Writes the sources into the schema's package under a source folder, and removes those that an
   * earlier run wrote for types that are gone. DRL is not compiled for this, so it may use classes
   * that are not built yet.
   *
   * @return the files, changed or not
   * @throws SchemaException if the schema has errors
   * @throws java.io.UncheckedIOException if a file cannot be written, or exists and was not
   *     generated
   */
  public static List<Path> generate(Path schema, Path folder) {
    return generate(schema, folder, Style.PLAIN);
  }

  /** The same in a given style; without one it is {@link Style#PLAIN}. */
  public static List<Path> generate(Path schema, Path folder, Style style) {
    return LoadedSchema.generate(schema, folder, style);
  }

  /**
   * For builds: takes the schema file, the source folder, and optionally {@code plain} or {@code
   * full}.
   */
  public static void main(String[] arguments) {
    String style = arguments.length == 3 ? arguments[2] : "plain";
    if (arguments.length < 2 || arguments.length > 3 || !style.matches("plain|full")) {
      throw new IllegalArgumentException(
          "expected two arguments: the schema file and the source folder; a third may be 'plain' or 'full'");
    }
    generate(
        Path.of(arguments[0]),
        Path.of(arguments[1]),
        style.equals("full") ? Style.FULL : Style.PLAIN);
  }
}
