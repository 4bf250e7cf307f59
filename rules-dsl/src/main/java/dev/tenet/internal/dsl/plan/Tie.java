package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Bound;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Types;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A condition of the form {@code inner op outer}, where the left side depends on the element alone,
 * and the right side is the same for all elements.
 *
 * @param orNull whether an element can count when a side is null
 * @param from null for the tie between a collection and its members
 */
record Tie(Expr inner, Op op, Expr outer, boolean orNull, @Nullable Condition from) {
  private static final Map<Op, Op> OPPOSITES =
      Map.of(
          Op.LESS,
          Op.AT_LEAST,
          Op.AT_MOST,
          Op.GREATER,
          Op.GREATER,
          Op.AT_MOST,
          Op.AT_LEAST,
          Op.LESS);

  /**
   * Null unless the condition is of that form. {@code unbound} are the variables that differ
   * between elements.
   */
  static @Nullable Tie of(Condition condition, Variable member, Set<Variable> unbound) {
    List<Condition> alternatives = condition.alternatives();
    for (Condition alternative : alternatives) {
      Tie tie = comparison(alternative, member, unbound);
      if (tie != null && alternatives.size() == 1) {
        return new Tie(tie.inner, tie.op, tie.outer, tie.orNull, condition);
      } else if (tie != null
          && tie.isOrder()
          && alternatives.stream()
              .allMatch(other -> other.equals(alternative) || tie.isNullTest(other))) {
        return new Tie(tie.inner, tie.op, tie.outer, true, condition);
      }
    }
    return null;
  }

  private static @Nullable Tie comparison(
      Condition condition, Variable member, Set<Variable> unbound) {
    if (!(condition.expr() instanceof Expr.Apply apply)) {
      return null;
    }
    Op op = condition.wanted() ? apply.op() : OPPOSITES.get(apply.op());
    boolean swaps = op != null && (op == Op.EQUAL || OPPOSITES.containsKey(op));
    for (int side = 0;
        op != null && side < (swaps ? 2 : op == Op.STARTS_WITH || op == Op.IN ? 1 : 0);
        side++) {
      Expr inner = apply.argument(side);
      Expr outer = apply.argument(1 - side);
      if (!(inner instanceof Expr.Local)
          && (Types.isOrdered(inner.type()) || inner.type().isObject())
          && Trees.freeVariables(inner).equals(Set.of(member))
          && Collections.disjoint(Trees.freeVariables(outer), unbound)) {
        return new Tie(
            unwidened(inner),
            side == 0 ? op : op.swapped(),
            outer,
            condition.nullPasses(),
            condition);
      }
    }
    return null;
  }

  /** An ordered index compares ints with decimals as they are. */
  static Expr unwidened(Expr value) {
    return value instanceof Expr.Apply apply
            && apply.op() == Op.CONVERT
            && apply.type() == Scalar.DECIMAL
        ? apply.argument(0)
        : value;
  }

  private boolean isNullTest(Condition other) {
    return other.wanted()
        && other.expr() instanceof Expr.Apply test
        && test.op() == Op.EQUAL
        && test.arguments().contains(Expr.Constant.NULL)
        && (test.arguments().contains(inner) || test.arguments().contains(unwidened(outer)));
  }

  boolean isOrder() {
    return OPPOSITES.containsKey(op);
  }

  Tie passingNulls() {
    return new Tie(inner, op, outer, op != Op.EQUAL && op != Op.IN, from);
  }

  Bound<Expr> on(Field field) {
    return new Bound<>(field, op, outer, orNull);
  }
}
