package dev.tenet.internal.dsl.source;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects errors, so that the user sees all of them at once. */
public final class Problems {
  /** Nobody reads further, and each one holds a copy of its line. */
  private static final int MOST_KEPT = 200;

  private final Set<Problem> found = new LinkedHashSet<>();

  public void add(Span span, String message) {
    add(span, message, null);
  }

  public void add(Span span, String message, @Nullable String hint) {
    if (found.size() < MOST_KEPT) {
      Position place = span.position();
      // A bad template spoils each rule of its table, in slightly different words.
      if (place.inTable() == null
          || found.stream().noneMatch(earlier -> earlier.position().equals(place))) {
        found.add(new Problem(place, message, hint));
      }
    }
  }

  public void addAll(ProblemException exception) {
    exception.problems().stream().limit(Math.max(0, MOST_KEPT - found.size())).forEach(found::add);
  }

  public boolean isEmpty() {
    return found.isEmpty();
  }

  /** Throws all errors, in the order of their places, if there are any. */
  public void throwIfAny() {
    if (!found.isEmpty()) {

      throw new ProblemException(
          found.stream().sorted(Comparator.comparing(Problem::position, Position.ORDER)).toList());
    }
  }
}
