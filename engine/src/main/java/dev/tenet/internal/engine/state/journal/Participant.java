package dev.tenet.internal.engine.state.journal;

/**
 * A part of a transaction that keeps something of its own. The transaction takes all of them
 * through the same steps, in one order. Changes to the state need none of this: the {@link Journal}
 * has those.
 */
public interface Participant {
  /**
   * Follows up the journal's new entries, by queueing work.
   *
   * @param everything false if what only the commit needs may wait
   */
  default void catchUp(boolean everything) {}

  /** At a savepoint, where all have caught up: gives what to run if the journal goes back there. */
  default Runnable mark() {
    return () -> {};
  }

  /** Runs what comes after the deferred agenda, and says whether that may have raised more work. */
  default boolean runLast() {
    return false;
  }

  /** No rule will run any more. It may still write to the journal, or refuse. */
  default void commit() {}

  /** The whole transaction has been undone. */
  default void abort() {}
}
