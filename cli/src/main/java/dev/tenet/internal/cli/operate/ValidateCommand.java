package dev.tenet.internal.cli.operate;

import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.Violation;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.output.Table;
import dev.tenet.internal.cli.output.Text;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "validate",
    description = "List every object that breaks a constraint, ignored ones included.",
    footer = {"", "Example: tenet validate --db data"})
public final class ValidateCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  public ValidateCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    List<Violation> violations;
    try (Session session = database.openToRead()) {
      violations = session.read(Transaction::violations);
    }
    if (violations.isEmpty()) {
      terminal.err().println("No violations.");
      return Exit.DONE;
    }
    Table.ofViolations(violations).printAligned(terminal.out());
    terminal.flush();
    terminal.err().println(Text.count(violations.size(), "violation", "violations") + ".");
    return Exit.REFUSED;
  }
}
