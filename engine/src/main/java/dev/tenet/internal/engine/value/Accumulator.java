package dev.tenet.internal.engine.value;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Type;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A fold whose members can come and go in any order, always giving what a recount would. */
public abstract sealed class Accumulator permits Sum, Accumulator.Extreme, Accumulator.Quantifier {
  private int faults;

  public static Accumulator of(Op op, Type type) {
    return switch (op) {
      case SUM -> new Sum(type);
      case MIN, MAX -> new Extreme(op == Op.MAX, type);
      default -> new Quantifier(op == Op.ANY);
    };
  }

  /** Adds a member with a {@code weight} of 1, or removes it with -1. */
  public final void adjust(@Nullable Object value, int weight) {
    if (value instanceof Fault) {
      faults += weight;
    } else {
      count(value, weight);
    }
  }

  /** Whether some member is an error, which {@link #result} leaves out. */
  public final boolean hasFaults() {
    return faults > 0;
  }

  abstract void count(@Nullable Object value, int weight);

  public abstract @Nullable Object result();

  /**
   * A heap rather than a sorted tree, since a change far from the extreme then visits only a few
   * members. A value that has gone stays in the heap until it comes to the top.
   */
  static final class Extreme extends Accumulator {
    private final Map<Object, Integer> counts = new HashMap<>(2);
    private final PriorityQueue<Object> heap;

    Extreme(boolean max, Type type) {
      // Of equal decimals the one with the smaller scale wins, whatever order they came in.
      heap =
          new PriorityQueue<>(
              2,
              (max ? Values.order(type).reversed() : Values.order(type))
                  .thenComparingInt(
                      value -> value instanceof BigDecimal decimal ? decimal.scale() : 0));
    }

    @Override
    void count(@Nullable Object value, int weight) {
      if (value == null) {
        return;
      }
      Integer members = counts.merge(value, weight, (a, b) -> a + b == 0 ? null : a + b);
      if (members == null) {
        dropGone();
      } else if (weight > 0 && members == 1) {
        heap.add(value);
      }
    }

    private void dropGone() {
      if (heap.size() > 2 * counts.size()) {
        heap.clear();
        heap.addAll(counts.keySet());
      }
      while (!heap.isEmpty() && !counts.containsKey(heap.peek())) {
        heap.poll();
      }
    }

    @Override
    public @Nullable Object result() {
      return heap.peek();
    }
  }

  static final class Quantifier extends Accumulator {
    private final boolean decisive;
    private int decided;
    private int unknown;

    Quantifier(boolean decisive) {
      this.decisive = decisive;
    }

    @Override
    void count(@Nullable Object value, int weight) {
      if (value == null) {
        unknown += weight;
      } else if (value.equals(decisive)) {
        decided += weight;
      }
    }

    @Override
    public @Nullable Object result() {
      return decided > 0 ? (Object) decisive : unknown > 0 ? null : (Object) !decisive;
    }
  }
}
