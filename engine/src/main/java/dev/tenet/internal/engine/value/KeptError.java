package dev.tenet.internal.engine.value;

import org.jspecify.annotations.Nullable;

/** Stands in a derived field whose evaluation failed, until somebody reads it. */
public record KeptError(Refusal refusal) {
  /** The value, or the error that took its place. */
  public static @Nullable Object orThrow(@Nullable Object stored) {
    if (stored instanceof KeptError fault) {
      throw fault.refusal;
    }
    return stored;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof KeptError fault
        && fault.refusal.violation().equals(refusal.violation());
  }

  @Override
  public int hashCode() {
    return refusal.violation().hashCode();
  }

  @Override
  public String toString() {
    return "(" + refusal.violation().message() + ")";
  }
}
