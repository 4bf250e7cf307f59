package dev.tenet.internal.dsl.model;

import java.util.Locale;

/** The primitive events. */
public enum EventKind {
  CREATED,
  DELETING,
  CHANGED,
  ADDED,
  REMOVED,
  CALLING,
  CALLED,
  READ,
  BEGAN,
  COMMITTING,
  ABORTED,
  AT,
  EVERY,
  CRON;

  public boolean isTimed() {
    return this == AT || this == EVERY || this == CRON;
  }

  public boolean isOfTransaction() {
    return this == BEGAN || this == COMMITTING || this == ABORTED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
