package dev.tenet.internal.engine.program.code;

/**
 * How a read shares the state with writers. They may get in whenever it is not between {@link
 * #enter} and {@link #leave}.
 */
public interface Sharing {
  /** For a transaction that has the state to itself. */
  Sharing NONE =
      new Sharing() {
        @Override
        public void enter() {}

        @Override
        public void leave() {}

        @Override
        public boolean isWanted() {
          return false;
        }
      };

  void enter();

  void leave();

  /** Whether a writer is waiting. */
  boolean isWanted();
}
