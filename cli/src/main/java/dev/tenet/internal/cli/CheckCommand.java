package dev.tenet.internal.cli;

import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.internal.cli.output.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Report all errors in a schema.",
    footer = {"", "Example: tenet check orders.yaml"})
final class CheckCommand implements Subcommand {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "SCHEMA", description = "A schema file.")
  List<Path> files = new ArrayList<>();

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    int status = Exit.DONE;
    for (Path file : files) {
      try {
        terminal.say(file + ": ok (" + summary(Schema.load(file)) + ")");
      } catch (SchemaException e) {
        terminal.err().println(e.getMessage());
        terminal.err().println(Text.count(e.diagnostics().size(), "error", "errors"));
        status = Exit.BAD_INPUT;
      }
    }
    return status;
  }

  static String summary(Schema schema) {
    return Text.count(schema.classes().size(), "class", "classes")
        + ", "
        + Text.count(schema.rules().size(), "rule", "rules");
  }
}
