package dev.tenet.internal.dsl.model;

import java.util.Locale;

/** The ways to manage a rule. */
public enum Verb {
  ENFORCE,
  SUSPEND,
  IGNORE,
  CLEAR,
  FIRE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
