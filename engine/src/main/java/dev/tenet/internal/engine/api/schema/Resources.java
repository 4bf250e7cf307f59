package dev.tenet.internal.engine.api.schema;

import dev.tenet.internal.dsl.schema.SchemaLoader;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.engine.drl.compile.TableFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files of a schema on the class path, which may be inside a jar. */
record Resources(String name, ClassLoader loader) {
  SchemaLoader.Loaded loadWith(SchemaLoader schemas) {
    String path = name.replaceFirst("^/", "");
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    SourceFile main = read(path);
    if (main == null) {
      throw new ProblemException(
          new SourceFile(name, "").span(0, 0),
          "no such resource on the class path",
          "name it from the root, such as com/example/orders.yaml");
    }
    // A jar does not resolve '..' by itself.
    return schemas.load(
        path.substring(folder.length()),
        main,
        relative -> read(Path.of(folder + relative).normalize().toString().replace('\\', '/')));
  }

  private @Nullable SourceFile read(String path) {
    try (InputStream in = loader.getResourceAsStream(path)) {
      return in == null ? null : SourceFile.read(path, in, TableFiles::decode);
    } catch (IOException e) {
      throw new ProblemException(
          new SourceFile(path, "").span(0, 0), "cannot read the resource: " + e.getMessage(), null);
    }
  }
}
