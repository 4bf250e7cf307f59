package dev.tenet.internal.engine.state.aggregates;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.KeptError;
import org.jspecify.annotations.Nullable;

/** A fold whose members can come and go in any order, always giving what a recount would. */
public abstract sealed class Accumulator permits Sum, Extreme, Variety, Accumulator.Quantifier {
  private int faults;

  public static Accumulator of(Op op, Type type) {
    return switch (op) {
      case SUM -> new Sum(type);
      case DISTINCT -> new Variety();
      case MIN, MAX -> new Extreme(op == Op.MAX, type);
      default -> new Quantifier(op == Op.ANY);
    };
  }

  /** Adds a member with a {@code weight} of 1, or removes it with -1. */
  public final void adjust(@Nullable Object value, int weight, Undo undo) {
    if (value instanceof KeptError) {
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
