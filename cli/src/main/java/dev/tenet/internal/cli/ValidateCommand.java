package dev.tenet.internal.cli;

import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.Violation;
import dev.tenet.internal.cli.output.Table;
import dev.tenet.internal.cli.output.Text;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "validate",
    description = "List every object that breaks a constraint, ignored ones included.",
    footer = {"", "Example: tenet validate --db data"})
final class ValidateCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final Database database;

  ValidateCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new Database(terminal);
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
    Table table = new Table(List.of("rule", "object", "message"));
    violations.forEach(
        each -> table.add(Arrays.asList(each.rule(), each.object(), each.message())));
    table.printAligned(terminal.out());
    terminal.flush();
    terminal.err().println(Text.count(violations.size(), "violation", "violations") + ".");
    return Exit.REFUSED;
  }
}
