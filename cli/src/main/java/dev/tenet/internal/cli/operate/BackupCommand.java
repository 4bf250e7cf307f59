package dev.tenet.internal.cli.operate;

import dev.tenet.Place;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.serve.RunningServer;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = "Copy the database to a new directory or to PostgreSQL, and verify the copy.",
    footer = {
      "",
      "If 'tenet serve' holds the database, the copy comes from that server, which goes on.",
      "",
      "Example: tenet backup --db data backups/monday"
    })
public final class BackupCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  @Parameters(
      paramLabel = "TARGET",
      description = "A directory that is missing or empty, or a URL that has no database.")
  Place target = Place.of(Path.of(""));

  public BackupCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    try (Session session = database.openToRead()) {
      target.copyFrom(session);
    } catch (StorageException held) {
      RunningServer.behind(database.place(), held).backup(target);
    }
    List<String> differences;
    try (Session copy = new DatabaseOption(terminal, target).openToRead()) {
      differences = copy.verify();
    }
    return VerifyCommand.report(
        "Copied " + database.place() + " to " + target + ", and verified the copy.",
        differences,
        terminal);
  }
}
