package dev.tenet.internal.cli.data;

import dev.tenet.ExportFormat;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.command.UserOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Print the objects of a class, in a form that import reads back.",
    footer = {"", "Example: tenet export --db data Customer > customers.csv"})
public final class ExportCommand implements Subcommand {
  private final Terminal terminal;
  @Mixin final DatabaseOption database;

  @Parameters(paramLabel = "Class", description = "The class; its subclasses are included.")
  String className = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv (the default), json or jsonl.")
  ExportFormat format = ExportFormat.CSV;

  @Mixin final UserOption user = new UserOption();

  public ExportCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    try (Session session = database.openToRead()) {
      user.on(session).read(this::export);
    }
    return Exit.DONE;
  }

  private long export(Transaction tx) {
    try {
      return tx.export(
          className, format, format == ExportFormat.CSV ? terminal.csvOut() : terminal.out());
    } catch (IllegalArgumentException noSuchClass) {
      throw Trouble.badInput(String.valueOf(noSuchClass.getMessage()));
    }
  }
}
