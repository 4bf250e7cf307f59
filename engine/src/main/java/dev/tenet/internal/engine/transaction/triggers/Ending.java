package dev.tenet.internal.engine.transaction.triggers;

/** What has become of a transaction of the application. */
public enum Ending {
  COMMITTED,
  /** It only read, or was a dry run. */
  DISCARDED,
  /** It was to write, and was refused or threw. */
  ABORTED
}
