package dev.tenet.internal.dsl.model;

import java.util.Locale;

/** Whether a rule is in force. */
public enum Status {
  ENFORCED,
  SUSPENDED,
  IGNORED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
