package dev.tenet.internal.persistence;

import java.time.Duration;

/**
 * How one instance shares a database with others.
 *
 * @param lease how long it may be silent before the others take it for dead
 * @param patience how long a call waits for the server, or for the turn to write
 * @param readLag how old the commit that a read sees may be
 * @param writes false if it only reads, and so stays unknown to the others
 */
public record Terms(Duration lease, Duration patience, Duration readLag, boolean writes) {
  public static final Terms DEFAULT =
      new Terms(Duration.ofSeconds(5), Duration.ofSeconds(30), Duration.ZERO, true);
}
