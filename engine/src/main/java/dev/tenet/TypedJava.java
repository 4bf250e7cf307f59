package dev.tenet;

import dev.tenet.internal.engine.api.schema.LoadedSchema;
import java.nio.file.Path;
import java.util.List;

/** Generates typed Java for a schema: an interface for each class, a record for each struct. */
public final class TypedJava {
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
    return LoadedSchema.generate(schema, folder);
  }

  /** For builds: takes the schema file and the source folder. */
  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      throw new IllegalArgumentException(
          "expected two arguments: the schema file and the source folder");
    }
    generate(Path.of(arguments[0]), Path.of(arguments[1]));
  }
}
