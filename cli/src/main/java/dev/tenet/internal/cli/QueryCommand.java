package dev.tenet.internal.cli;

import dev.tenet.Session;
import dev.tenet.internal.cli.output.Format;
import dev.tenet.internal.json.Snapshot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = "Print the value of an expression.",
    footer = {"", "Example: tenet query --db data \"[c for c in Customer if c.balance > 0]\""})
final class QueryCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final Database database;

  @Parameters(
      paramLabel = "EXPRESSION",
      description = "What to evaluate. Put -- before one that starts with a minus.")
  String expression = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), json or csv.")
  Format format = Format.TABLE;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "What user() gives, also to rules on reads.")
  @Nullable String user;

  QueryCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new Database(terminal);
  }

  @Override
  public int run() {
    Snapshot result;
    try (Session session = database.openToRead()) {
      result =
          (user == null ? session : session.as(user)).read(tx -> Snapshot.of(tx.query(expression)));
    }
    format.print(result, format == Format.CSV ? terminal.csvOut() : terminal.out());
    return Exit.DONE;
  }
}
