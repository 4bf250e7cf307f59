package dev.tenet.internal.cli.serve;

import dev.tenet.Cluster;
import dev.tenet.Partitions;
import dev.tenet.Tenet;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.dsl.syntax.Durations;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code serve} for a database that instances share, and what it says of that. */
final class ClusterOptions {
  @Option(
      names = "--max-read-lag",
      paramLabel = "DURATION",
      description = "On a server, how old a commit a read may see; the default is 0s.")
  @Nullable String maxReadLag;

  @Option(
      names = "--lease",
      paramLabel = "DURATION",
      description = "On PostgreSQL, the silence after which others take over; the default is 5s.")
  @Nullable String lease;

  @Option(
      names = "--storage-patience",
      paramLabel = "DURATION",
      description = "How long a request waits for PostgreSQL or a partition; the default is 30s.")
  @Nullable String patience;

  private @Nullable String trouble;
  private Set<String> troubles = Set.of();
  private Cluster.Standby standby = Cluster.Standby.NONE;

  Tenet.Builder on(Tenet.Builder builder) {
    set("--max-read-lag", maxReadLag, builder::maxReadLag);
    set("--lease", lease, builder::lease);
    set("--storage-patience", patience, builder::storagePatience);
    return builder;
  }

  private static void set(String option, @Nullable String text, Consumer<Duration> setting) {
    if (text == null) {
      return;
    }
    Duration time = Durations.parse(text);
    if (time == null) {
      throw Trouble.badInput(option + " takes a duration such as 500ms or 5s");
    }
    try {
      setting.accept(time);
    } catch (IllegalArgumentException outOfRange) {
      throw Trouble.badInput(option + ": " + outOfRange.getMessage());
    }
  }

  /** Says each trouble of a node once. */
  void report(Partitions.Status node, Terminal terminal) {
    Set<String> now = new TreeSet<>();
    Optional.ofNullable(node.trouble()).filter(text -> node.takeovers() > 0).ifPresent(now::add);
    node.partitions().stream()
        .filter(each -> each.trouble() != null)
        .forEach(each -> now.add("partition " + each.number() + ": " + each.trouble()));
    now.stream()
        .filter(text -> !troubles.contains(text))
        .forEach(text -> terminal.err().println("warning: " + text));
    troubles = now;
  }

  /** Says what has changed since the last call. */
  void report(Cluster cluster, Terminal terminal) {
    if (cluster.standby() != standby && cluster.standby() == Cluster.Standby.ASYNCHRONOUS) {
      terminal
          .err()
          .println(
              "warning: PostgreSQL has no synchronous standby. Promoting an asynchronous one loses the latest acknowledged commits.");
    }
    if ((cluster.trouble() == null) != (trouble == null)) {
      terminal
          .err()
          .println(
              cluster.trouble() == null
                  ? "PostgreSQL answers again."
                  : "warning: " + cluster.trouble());
    }
    standby = cluster.standby();
    trouble = cluster.trouble();
  }
}
