package dev.tenet.internal.cli.schema;

import dev.tenet.Schema;
import dev.tenet.internal.cli.output.Text;
import java.nio.file.Path;

/** What the commands that take a schema share. */
final class SchemaFiles {
  private SchemaFiles() {}

  /** Reads a schema file, or the schema that stands inline in a scenario file. */
  static Schema load(Path file) {
    return Schema.load(file, file.toString().endsWith(".scenario.yaml") ? "/schema" : "");
  }

  static String summary(Schema schema) {
    return Text.count(schema.classes().size(), "class", "classes")
        + ", "
        + Text.count(schema.rules().size(), "rule", "rules");
  }
}
