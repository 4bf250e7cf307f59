package dev.tenet;

/**
 * Implemented by a {@link java.time.Clock} that a test moves by hand. A session on such a clock
 * sets no real timers. The clock steps it instead, with {@link Session#nextDue} and {@link
 * Session#settle}.
 */
public interface ManualClock {
  /** A session has opened on this clock. */
  void attach(Session session);

  /** That session has closed. */
  void detach(Session session);
}
