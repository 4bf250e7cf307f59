package dev.tenet.internal.engine.program.code;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled expression. */
@FunctionalInterface
interface Eval {
  @Nullable Object eval(Frame frame);

  static @Nullable Object[] all(List<Eval> evals, Frame frame) {
    @Nullable Object[] values = new Object[evals.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = evals.get(i).eval(frame);
    }
    return values;
  }

  /** Evaluates an expression of a collection type. */
  default Collection<?> items(Frame frame) {
    return eval(frame) instanceof Collection<?> items ? items : List.of();
  }

  default boolean isTrue(Frame frame) {
    return eval(frame) instanceof Boolean truth && truth;
  }
}
