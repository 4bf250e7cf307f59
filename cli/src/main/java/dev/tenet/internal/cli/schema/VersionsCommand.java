package dev.tenet.internal.cli.schema;

import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import java.time.temporal.ChronoUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "versions",
    description = "List the versions of the schema that were applied, when and by whom.",
    footer = {"", "Example: tenet versions --db data"})
public final class VersionsCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  public VersionsCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    try (Session session = database.openToRead()) {
      if (session.versions().isEmpty()) {
        terminal.say("The schema has no version.");
      }
      session
          .versions()
          .forEach(
              applied ->
                  terminal.say(
                      "version "
                          + applied.version()
                          + " of "
                          + applied.schema()
                          + ", applied at "
                          + applied.time().truncatedTo(ChronoUnit.SECONDS)
                          + " by "
                          + applied.user()));
    }
    return Exit.DONE;
  }
}
