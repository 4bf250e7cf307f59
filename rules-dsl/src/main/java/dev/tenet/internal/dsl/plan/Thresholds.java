package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.typing.Types;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Marks the comparisons in a trigger's condition between something that changes and one of its
 * parameters.
 */
record Thresholds(Rewriter rewriter, Reaction trigger) {
  private static final Set<Op> COMPARISONS =
      Set.of(Op.LESS, Op.AT_MOST, Op.GREATER, Op.AT_LEAST, Op.EQUAL, Op.NOT_EQUAL);

  /** Null unless it is such a comparison. */
  @Nullable Expr rewrite(Expr expr) {
    for (int side = 0;
        side < 2 && expr instanceof Expr.Apply apply && COMPARISONS.contains(apply.op());
        side++) {
      Expr other = apply.argument(1 - side);
      Expr.Read moving =
          Tie.unwidened(apply.argument(side)) instanceof Expr.Local level
                  && trigger.parameters().contains(level.variable())
                  && Types.isOrdered(level.type())
              ? moving(Tie.unwidened(other))
              : null;
      if (moving != null) {
        Expr compared =
            moving.type().equals(other.type())
                ? moving
                : new Expr.Apply(Op.CONVERT, other.type(), moving);
        return new Expr.Threshold(
            moving,
            ((Expr.Local) Tie.unwidened(apply.argument(side))).variable(),
            new Expr.Apply(
                apply.op(),
                Scalar.BOOL,
                side == 0 ? apply.argument(0) : compared,
                side == 0 ? compared : apply.argument(1)));
      }
    }
    return null;
  }

  /** The value as a field of the trigger's object, or of one of its arguments. */
  private Expr.@Nullable Read moving(Expr value) {
    if (value instanceof Expr.Read read
        && read.target() instanceof Expr.Local holder
        && trigger.parameters().contains(holder.variable())) {
      return rewriter.plan.isStored(read.field()) ? read : null;
    }
    return Trees.freeVariables(value).equals(Set.of(trigger.self()))
            && rewriter.plan.safety.isSettled(value)
        ? new Expr.Read(new Expr.Local(trigger.self()), rewriter.materialize(trigger.self(), value))
        : null;
  }
}
