package dev.tenet.internal.persistence.shared;

import java.security.SecureRandom;

/**
 * A place in the log, just after a frame.
 *
 * @param stamp that frame's random number, which tells two histories of one length apart
 */
public record Position(long commits, long stamp) {
  public static final Position START = new Position(0, 0);

  private static final SecureRandom RANDOM = new SecureRandom();

  Position plus(long more) {
    return new Position(commits + more, randomNumber());
  }

  /** Never 0. */
  static long randomNumber() {
    return RANDOM.nextLong() | 1;
  }
}
