package dev.tenet.internal.persistence;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one instance stands among those that share a database.
 *
 * @param turns how often it has got the turn
 * @param lag the commits that it knows of and has not applied
 * @param age how long ago it was last known to have every commit
 * @param trouble why it cannot serve, if so
 */
public record Standing(
    String name,
    boolean holdsTurn,
    long epoch,
    long turns,
    long reloads,
    long lag,
    Duration age,
    Standby standby,
    @Nullable String trouble,
    List<Peer> peers) {
  /** What the server says of its standbys. */
  public enum Standby {
    NONE,
    ASYNCHRONOUS,
    SYNCHRONOUS
  }

  /** A live instance that can write. */
  public record Peer(String name, boolean holdsTurn, long lag) {}
}
