package dev.tenet.internal.persistence.shared;

/** One instance's holding of the turn, for one epoch. {@link Waiters} guards it. */
final class Tenure {
  /** What it is doing. */
  enum Phase {
    OPEN,
    /** It admits no more users, and is handed over once they have finished. */
    CLOSING,
    /** The turn has gone, or may have. */
    DEPOSED
  }

  final long epoch;
  final long beganNanos = System.nanoTime();
  Phase phase = Phase.OPEN;
  int users;
  long lastUsedNanos = beganNanos;

  /** No other instance had committed in a later epoch at this time. */
  long confirmedNanos;

  Tenure(long epoch, long confirmedNanos) {
    this.epoch = epoch;
    this.confirmedNanos = confirmedNanos;
  }
}
