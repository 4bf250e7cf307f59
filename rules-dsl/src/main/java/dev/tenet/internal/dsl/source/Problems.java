package dev.tenet.internal.dsl.source;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects errors, so that the user sees all of them at once. */
public final class Problems {
  private final Set<Problem> found = new LinkedHashSet<>();

  public void add(Span span, String message) {
    add(span, message, null);
  }

  public void add(Span span, String message, @Nullable String hint) {
    found.add(new Problem(span.position(), message, hint));
  }

  public void addAll(ProblemException exception) {
    found.addAll(exception.problems());
  }

  public boolean isEmpty() {
    return found.isEmpty();
  }

  /** Throws all errors, in the order of their places, if there are any. */
  public void throwIfAny() {
    if (!found.isEmpty()) {
      Comparator<Position> byPlace =
          Comparator.comparing(Position::file)
              .thenComparingInt(Position::line)
              .thenComparingInt(Position::column);
      throw new ProblemException(
          found.stream().sorted(Comparator.comparing(Problem::position, byPlace)).toList());
    }
  }
}
