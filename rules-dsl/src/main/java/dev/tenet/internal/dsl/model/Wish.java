package dev.tenet.internal.dsl.model;

import java.util.Locale;

/** What {@code solve ... with} asks of an entry, measured from the attribute's present value. */
public enum Wish {
  FIX,
  INCREASE,
  DECREASE,
  KEEP;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
