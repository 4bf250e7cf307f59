package dev.tenet.internal.engine.value;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Durations;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A fold whose members can come and go in any order, always giving what a recount would. */
public abstract sealed class Accumulator {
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

  /** Exact, for doubles too, so that nothing drifts. */
  private static final class Sum extends Accumulator {
    private static final int[] NONE = {};

    private final Type type;
    private BigDecimal total = BigDecimal.ZERO;

    /** How many members have each scale: a decimal sum has the largest that is left. */
    private int[] perScale = NONE;

    Sum(Type type) {
      this.type = type;
    }

    @Override
    void count(@Nullable Object value, int weight) {
      if (value == null) {
        return;
      }
      BigDecimal exact =
          value instanceof Long whole
              ? BigDecimal.valueOf(whole)
              : value instanceof Double floating
                  ? new BigDecimal(floating)
                  : value instanceof Duration span ? Durations.seconds(span) : (BigDecimal) value;
      total = weight > 0 ? total.add(exact) : total.subtract(exact);
      if (type == Scalar.DECIMAL) {
        if (exact.scale() >= perScale.length) {
          perScale = Arrays.copyOf(perScale, exact.scale() + 1);
        }
        perScale[exact.scale()] += weight;
      }
    }

    @Override
    public Object result() {
      try {
        if (type == Scalar.DECIMAL) {
          int scale = Math.max(0, perScale.length - 1);
          while (scale > 0 && perScale[scale] == 0) {
            scale--;
          }
          return total.setScale(scale, RoundingMode.UNNECESSARY);
        }
        return type == Scalar.DOUBLE
            ? (Object) Arithmetic.finite(total.doubleValue())
            : type == Scalar.DURATION
                ? Durations.ofSeconds(total)
                : (Object) total.longValueExact();
      } catch (ArithmeticException e) {
        throw Refusal.error(
            "overflow: the sum " + Text.brief(total) + " does not fit the type " + type);
      }
    }
  }

  /**
   * A heap rather than a sorted tree, since a change far from the extreme then visits only a few
   * members. A value that has gone stays in the heap until it comes to the top.
   */
  private static final class Extreme extends Accumulator {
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

  private static final class Quantifier extends Accumulator {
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
