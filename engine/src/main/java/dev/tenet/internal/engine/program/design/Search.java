package dev.tenet.internal.engine.program.design;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows advice depth first, and visits no combination twice. Its stack is on the heap. */
public final class Search {
  /** What is searched. */
  public interface Space {
    /** The first condition that fails, or null if all hold. */
    @Nullable Miss test(Combination combination);

    /** Where a move leads, or null if the entry has no such candidate. */
    @Nullable Combination move(Combination from, AdvisedCondition.Move move);
  }

  /** A failed test. {@code distance} is how far a comparison is from holding, and else infinite. */
  public record Miss(Combination combination, AdvisedCondition advised, double distance) {}

  private static final Comparator<Miss> CLOSEST_FIRST =
      Comparator.<Miss>comparingInt(miss -> -miss.advised().rank())
          .thenComparingDouble(Miss::distance);

  private static final class Fork {
    final Miss miss;
    int tried;
    boolean ledOn;

    Fork(Miss miss) {
      this.miss = miss;
    }
  }

  private final Space space;
  private final long limit;
  private final Set<Combination> visited = new HashSet<>();
  private final Deque<Fork> path = new ArrayDeque<>();
  private final Set<AdvisedCondition> deadEnds = new HashSet<>();
  private @Nullable Miss closest;

  public Search(Space space, long limit) {
    this.space = space;
    this.limit = limit;
  }

  /** The first combination that meets every condition, or null. */
  public @Nullable Combination run(Combination start) {
    for (Combination next = start; next != null && visited.size() < limit; next = follow()) {
      visited.add(next);
      Miss miss = space.test(next);
      if (miss == null) {
        return next;
      }
      if (closest == null || CLOSEST_FIRST.compare(miss, closest) < 0) {
        closest = miss;
      }
      path.push(new Fork(miss));
    }
    return null;
  }

  /** The next new combination that advice leads to, going back as far as need be. */
  private @Nullable Combination follow() {
    while (!path.isEmpty()) {
      Fork fork = path.peek();
      List<AdvisedCondition.Move> advice = fork.miss.advised().advice();
      while (fork.tried < advice.size()) {
        Combination next = space.move(fork.miss.combination(), advice.get(fork.tried++));
        if (next != null && !visited.contains(next)) {
          fork.ledOn = true;
          return next;
        }
      }
      if (!path.pop().ledOn) {
        deadEnds.add(fork.miss.advised());
      }
    }
    return null;
  }

  /** After a failure, whether the limit ended the search while advice was left. */
  public boolean wasCutShort() {
    return !path.isEmpty();
  }

  public int visited() {
    return visited.size();
  }

  /** After a failure, the conditions at which advice ran out, and the one that was never passed. */
  public List<AdvisedCondition> blockers() {
    return Stream.concat(deadEnds.stream(), Stream.of(closest().advised()))
        .distinct()
        .sorted(Comparator.comparingInt(AdvisedCondition::rank))
        .toList();
  }

  /** After a failure, the test that got furthest, and among those came nearest. */
  public Miss closest() {
    return requireNonNull(closest);
  }
}
