package dev.tenet.internal.engine.state.journal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table from small numbers to counts. A copy with one change shares nearly all of it.
 */
record SharedCounts(int count, @Nullable SharedCounts even, @Nullable SharedCounts odd) {
  static final SharedCounts NONE = new SharedCounts(0, null, null);

  int get(int number) {
    SharedCounts branch = number % 2 == 0 ? even : odd;
    return number == 0 ? count : branch == null ? 0 : branch.get(number / 2);
  }

  SharedCounts increment(int number) {
    if (number == 0) {
      return new SharedCounts(count + 1, even, odd);
    }
    SharedCounts branch =
        Objects.requireNonNullElse(number % 2 == 0 ? even : odd, NONE).increment(number / 2);
    return number % 2 == 0
        ? new SharedCounts(count, branch, odd)
        : new SharedCounts(count, even, branch);
  }
}
