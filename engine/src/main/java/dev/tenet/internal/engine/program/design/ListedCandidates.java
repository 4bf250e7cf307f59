package dev.tenet.internal.engine.program.design;

import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The elements of a list, of which the one at {@code start} has position 0. */
public record ListedCandidates(List<?> values, int start) implements Candidates {
  /** One value, which no move changes. */
  public static ListedCandidates only(@Nullable Object value) {
    return new ListedCandidates(Collections.singletonList(value), 0);
  }

  /** Begins at {@code first} if that is in the list, and else at the first element. */
  public static ListedCandidates of(Collection<?> values, @Nullable Object first) {
    ListedCandidates all = new ListedCandidates(new ArrayList<>(values), 0);
    return first == null ? all : new ListedCandidates(all.values, all.positionOf(first).orElse(0));
  }

  public OptionalInt positionOf(Object value) {
    return IntStream.range(0, values.size())
        .filter(i -> Values.equal(values.get(i), value))
        .map(i -> i - start)
        .findFirst();
  }

  @Override
  public boolean isEmpty() {
    return values.isEmpty();
  }

  @Override
  public @Nullable Object at(int position) {
    return values.get(start + position);
  }

  @Override
  public OptionalInt move(int position, boolean increase) {
    int next = position + (increase ? 1 : -1);
    return start + next >= 0 && start + next < values.size()
        ? OptionalInt.of(next)
        : OptionalInt.empty();
  }
}
