package dev.tenet.internal.engine.value;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.undo.Heap;
import dev.tenet.internal.engine.undo.KeyTable;
import dev.tenet.internal.engine.undo.Undo;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Objects;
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
  public final void adjust(@Nullable Object value, int weight, Undo undo) {
    if (value instanceof Fault) {
      int before = faults;
      undo.add(() -> faults = before);
      faults += weight;
    } else {
      count(value, weight, undo);
    }
  }

  /** Whether some member is an error, which {@link #result} leaves out. */
  public final boolean hasFaults() {
    return faults > 0;
  }

  abstract void count(@Nullable Object value, int weight, Undo undo);

  public abstract @Nullable Object result();

  /**
   * A heap rather than a sorted tree, since a change far from the extreme then visits only a few
   * members. A value that has gone stays in the heap until it comes to the top.
   */
  static final class Extreme extends Accumulator {

    private final KeyTable<Object, Integer> counts = new KeyTable<>();
    private final Comparator<Object> order;
    private Heap<Object> heap;

    Extreme(boolean max, Type type) {
      // Of equal decimals the one with the smaller scale wins, whatever order they came in.
      order =
          (max ? Values.order(type).reversed() : Values.order(type))
              .thenComparingInt(value -> value instanceof BigDecimal decimal ? decimal.scale() : 0);
      heap = new Heap<>(order);
    }

    @Override
    void count(@Nullable Object value, int weight, Undo undo) {
      if (value == null) {
        return;
      }
      int members = Objects.requireNonNullElse(counts.get(value), 0) + weight;
      counts.put(value, members == 0 ? null : members, undo);
      if (members == 0) {
        dropGone(undo);
      } else if (weight > 0 && members == 1) {
        heap.add(value, undo);
      }
    }

    private void dropGone(Undo undo) {
      if (heap.size() > 2 * counts.size()) {
        Heap<Object> before = heap;
        undo.add(() -> heap = before);
        heap = new Heap<>(order);
        counts.keys().forEach(value -> heap.add(value, Undo.NONE));
      }
      for (Object top = heap.peek(); top != null && counts.get(top) == null; top = heap.peek()) {
        heap.removeFirst(undo);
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
    void count(@Nullable Object value, int weight, Undo undo) {
      int decidedBefore = decided;
      int unknownBefore = unknown;
      undo.add(
          () -> {
            decided = decidedBefore;
            unknown = unknownBefore;
          });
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
