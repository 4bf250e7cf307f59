package dev.tenet.internal.engine.program.code;

/** A compiled statement. */
@FunctionalInterface
interface Exec {
  /** Says whether it ended with {@code return}. */
  boolean exec(Frame frame);
}
