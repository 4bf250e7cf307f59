package dev.tenet.internal.cli.operate;

import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.serve.RunningServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "compact",
    description = "Remove from the files all that has been forgotten, deleted or overwritten.",
    footer = {
      "",
      "If 'tenet serve' holds the database, that server does it, and goes on.",
      "",
      "Example: tenet compact --db data"
    })
public final class CompactCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  public CompactCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    if (database.isOnKafka()) {
      throw Trouble.badInput(
          "Kafka compacts its topics by itself; what is forgotten has gone after the max.compaction.lag.ms of the state topic");
    }
    try (Session session = database.openToWrite()) {
      session.compact();
    } catch (StorageException held) {
      RunningServer.behind(database.place(), held).compact();
    }
    terminal.say("Compacted " + database.place() + ".");
    return Exit.DONE;
  }
}
