package dev.tenet.internal.cli.data;

import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.UserOption;
import dev.tenet.internal.cli.output.Format;
import dev.tenet.internal.json.Snapshot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = "Print the value of an expression.",
    footer = {"", "Example: tenet query --db data \"[c for c in Customer if c.balance > 0]\""})
public final class QueryCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  @Parameters(
      paramLabel = "EXPRESSION",
      description = "What to evaluate. Put -- before one that starts with a minus.")
  String expression = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json or csv.")
  Format format = Format.TABLE;

  @Mixin final UserOption user = new UserOption();

  public QueryCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    Snapshot result;
    try (Session session = database.openToRead()) {
      result = user.on(session).read(tx -> Snapshot.of(tx.query(expression)));
    }
    format.print(result, format == Format.CSV ? terminal.csvOut() : terminal.out());
    return Exit.DONE;
  }
}
