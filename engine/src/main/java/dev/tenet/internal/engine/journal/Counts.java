package dev.tenet.internal.engine.journal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table from small numbers to counts. A copy with one change shares nearly all of it.
 */
record Counts(int count, @Nullable Counts even, @Nullable Counts odd) {
  static final Counts NONE = new Counts(0, null, null);

  int get(int number) {
    Counts branch = number % 2 == 0 ? even : odd;
    return number == 0 ? count : branch == null ? 0 : branch.get(number / 2);
  }

  Counts increment(int number) {
    if (number == 0) {
      return new Counts(count + 1, even, odd);
    }
    Counts branch =
        Objects.requireNonNullElse(number % 2 == 0 ? even : odd, NONE).increment(number / 2);
    return number % 2 == 0 ? new Counts(count, branch, odd) : new Counts(count, even, branch);
  }
}
