package dev.tenet.internal.engine.simulation;

/**
 * Something outside the model that may make a transaction fail, such as a fault injected into the
 * engine. If it strikes and the transaction throws, the model discards that transaction. It must
 * spare the due work that follows a commit, where the model could not tell which attempt failed.
 */
public interface Interference {
  Interference NONE = new Interference() {};

  /** A transaction is about to be run against the engine. */
  default void begin() {}

  /** Whether it has struck since {@link #begin}. It strikes at most once in a transaction. */
  default boolean hasStruck() {
    return false;
  }

  /** The engine has returned or thrown; nothing may strike until the next {@link #begin}. */
  default void end() {}
}
