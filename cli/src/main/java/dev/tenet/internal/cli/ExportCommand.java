package dev.tenet.internal.cli;

import dev.tenet.ExportFormat;
import dev.tenet.Session;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Print the objects of a class, in a form that import reads back.",
    footer = {"", "Example: tenet export --db data Customer > customers.csv"})
final class ExportCommand implements Subcommand {
  private final Terminal terminal;
  @Mixin final Database database;

  @Parameters(paramLabel = "Class", description = "The class; its subclasses are included.")
  String className = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv (the default), json or jsonl.")
  ExportFormat format = ExportFormat.CSV;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "What user() gives to rules on reads.")
  @Nullable String user;

  ExportCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new Database(terminal);
  }

  @Override
  public int run() {
    try (Session session = database.openToRead()) {
      List<String> classes = session.schema().classes();
      if (!classes.contains(className)) {
        throw Trouble.badInput(
            "there is no class '" + className + "'" + Suggestions.tail(className, classes));
      }
      (user == null ? session : session.as(user))
          .read(
              tx ->
                  tx.export(
                      className,
                      format,
                      format == ExportFormat.CSV ? terminal.csvOut() : terminal.out()));
    }
    return Exit.DONE;
  }
}
