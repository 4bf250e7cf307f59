package dev.tenet.internal.dsl.model;

import java.util.Locale;

/** The primitive events. */
public enum EventKind {
  CREATED,
  BECAME,
  DELETING,
  CHANGED,
  ADDED,
  REMOVED,
  CALLING,
  CALLED,
  READ,
  EMITTED,
  BEGAN,
  COMMITTING,
  ABORTED,
  AT,
  EVERY,
  CRON;

  public boolean isTimed() {
    return this == AT || this == EVERY || this == CRON;
  }

  /** Whether it is about an object as a whole, and so names no member. */
  public boolean isOfObject() {
    return this == CREATED || this == BECAME || this == DELETING;
  }

  /** Whether it has occurred even if its transaction is undone. */
  public boolean outlivesItsTransaction() {
    return this == READ || this == ABORTED;
  }

  public boolean isOfTransaction() {
    return this == BEGAN || this == COMMITTING || this == ABORTED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
