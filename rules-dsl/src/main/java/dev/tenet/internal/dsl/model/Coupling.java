package dev.tenet.internal.dsl.model;

import java.util.Locale;

/** When, relative to its cause, a check, condition or action takes place. Earliest first. */
public enum Coupling {
  IMMEDIATE,
  DEFERRED,
  SEPARATE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
