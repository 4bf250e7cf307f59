package dev.tenet.internal.engine.transaction.derive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps that one walker has taken: each a way, or the place before an end, with what it starts
 * from. Most walkers take a few, which are searched in turn.
 */
final class TakenSteps {
  private static final int FEW = 6;

  private record Step(Object way, Object from) {}

  private final List<Step> first = new ArrayList<>();
  private @Nullable Set<Step> others;

  /** False if it has been taken before. */
  @SuppressWarnings("ReferenceEquality") // Each way is one object of its catchment.
  boolean add(Object way, Object from) {
    for (Step step : first) {
      if (step.way == way && step.from.equals(from)) {
        return false;
      }
    }
    if (first.size() < FEW) {
      return first.add(new Step(way, from));
    }
    others = others == null ? new HashSet<>() : others;
    return others.add(new Step(way, from));
  }
}
