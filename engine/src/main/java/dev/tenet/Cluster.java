package dev.tenet;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one instance stands among those that share a database in PostgreSQL.
 *
 * @param instance its name, which is its process id and host
 * @param epoch grows each time that the turn to write moves
 * @param handovers how often this instance has got the turn
 * @param reloads how often it has had to load the whole database again
 * @param lag the commits that it knows of and has not applied
 * @param age how long ago it was last known to have every commit
 * @param trouble why it cannot serve just now, or null. It keeps trying
 * @param instances the live ones that can write, by name
 */
public record Cluster(
    String instance,
    Role role,
    long epoch,
    long handovers,
    long reloads,
    long lag,
    Duration age,
    Standby standby,
    @Nullable String trouble,
    List<Member> instances) {

  /** Either kind serves reads and writes. */
  public enum Role {
    /** It has the turn to write, and runs the timers. */
    WRITER,
    /** It follows the log, and asks for the turn when it needs it. */
    FOLLOWER
  }

  /** What PostgreSQL says of its standby servers. */
  public enum Standby {
    /** There is one copy. */
    NONE,
    /** Promoting one loses the latest acknowledged commits. */
    ASYNCHRONOUS,
    /** A commit is acknowledged only once a standby has it. */
    SYNCHRONOUS
  }

  /**
   * One instance, as this one last saw it.
   *
   * @param lag how many commits it was behind. An instance reports that five times in a lease
   */
  public record Member(String instance, Role role, long lag) {}
}
