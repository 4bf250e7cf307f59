package dev.tenet.internal.cli.operate;

import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "verify",
    description = "Check the checksums of all files, and recompute everything that is derived.",
    footer = {"", "Example: tenet verify --db data"})
public final class VerifyCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  public VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    return database.forEachPartition(this::verify);
  }

  private int verify() {
    List<String> differences;
    try (Session session = database.openToRead()) {
      differences = session.verify();
    }
    return report(database.place() + " is sound.", differences, terminal);
  }

  /** Prints either the good news or the differences, and gives the exit status. */
  static int report(String sound, List<String> differences, Terminal terminal) {
    if (differences.isEmpty()) {
      terminal.say(sound);
      return Exit.DONE;
    }
    differences.forEach(terminal::say);
    terminal.err().println("The files are intact, but what they hold fails the self-check.");
    return Exit.REFUSED;
  }
}
