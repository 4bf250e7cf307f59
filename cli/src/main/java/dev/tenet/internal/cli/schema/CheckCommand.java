package dev.tenet.internal.cli.schema;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.output.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Report all errors and warnings in a schema.",
    footer = {"", "Example: tenet check orders.yaml"})
public final class CheckCommand implements Subcommand {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "SCHEMA", description = "A schema file.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--shapes",
      description = "Print the shapes of its Java classes, and not the summary.")
  boolean shapes;

  public CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    int status = Exit.DONE;
    for (Path file : files) {
      try {
        Schema schema = SchemaFiles.load(file);
        schema.warnings().forEach(terminal.err()::println);
        terminal.err().flush();
        if (shapes) {
          schema.javaShapes().ifPresent(text -> text.lines().forEach(terminal::say));
          continue;
        }
        terminal.say(
            file
                + ": ok ("
                + SchemaFiles.summary(schema)
                + counted(schema, Diagnostic.Severity.WARNING, "warning")
                + counted(schema, Diagnostic.Severity.NOTE, "note")
                + ")");
      } catch (SchemaException e) {
        terminal.err().println(e.getMessage());
        terminal.err().println(Text.count(e.diagnostics().size(), "error", "errors"));
        status = Exit.BAD_INPUT;
      }
    }
    return status;
  }

  private static String counted(Schema schema, Diagnostic.Severity severity, String noun) {
    long count = schema.warnings().stream().filter(each -> each.severity() == severity).count();
    return count == 0 ? "" : ", " + Text.count(count, noun, noun + "s");
  }
}
