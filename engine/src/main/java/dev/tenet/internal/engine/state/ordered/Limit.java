package dev.tenet.internal.engine.state.ordered;

import dev.tenet.internal.dsl.model.Op;
import org.jspecify.annotations.Nullable;

/**
 * Says that some value of an entry stands to {@code value} as {@code op} says. If {@code orNull}, a
 * null on either side passes too.
 */
public record Limit(Op op, @Nullable Object value, boolean orNull) {
  /** Takes the comparison of an entry's value with this one. */
  boolean allows(int comparison) {
    return switch (op) {
      case LESS -> comparison < 0;
      case AT_MOST -> comparison <= 0;
      case GREATER -> comparison > 0;
      default -> comparison >= 0;
    };
  }
}
