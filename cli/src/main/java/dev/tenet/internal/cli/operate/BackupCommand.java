package dev.tenet.internal.cli.operate;

import static java.util.Objects.requireNonNull;

import dev.tenet.Place;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Target;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.serve.RunningServer;
import dev.tenet.kafka.KafkaDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = "Copy the database to a new directory or server, and verify the copy.",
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
  Target target = Target.NONE;

  public BackupCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    KafkaDatabase from = database.wholeOfKafka().orElse(null);
    KafkaDatabase to = target.kafka();
    if (from == null && to == null) {
      return copy(target.place());
    }
    Path directory = (from != null ? target.place() : database.place()).directory().orElse(null);
    if (directory == null || (to != null && !KafkaDatabase.isBackup(directory))) {
      throw Trouble.badInput(
          "a database on Kafka is copied to a directory, and made only of such a copy");
    }
    if (to != null) {
      to.restore(directory);
      return verify(
          directory, IntStream.range(0, to.partitions()).mapToObj(to::partition).toList());
    }
    return verify(from, requireNonNull(from).backup(directory).stream().map(Place::of).toList());
  }

  private int verify(@Nullable Object source, List<Place> copies) {
    List<String> differences = new ArrayList<>();
    for (Place place : copies) {
      try (Session copy = new DatabaseOption(terminal, place).openToRead()) {
        differences.addAll(copy.verify());
      }
    }
    return VerifyCommand.report(
        "Copied " + source + " to " + target + ", and verified the copy.", differences, terminal);
  }

  private int copy(Place place) {
    try (Session session = database.openToRead()) {
      place.copyFrom(session);
    } catch (StorageException held) {
      RunningServer.behind(database.place(), held).backup(place);
    }
    return verify(database.place(), List.of(place));
  }
}
