package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Variable;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One of the parts that must all come out as {@code wanted} for an element to count.
 *
 * @param nullPasses whether the element can also count if this is unknown
 */
record Condition(Expr expr, boolean wanted, boolean nullPasses) {
  /** A condition, apart from the name of its variable. */
  record Form(String signature, boolean wanted, boolean nullPasses) {
    boolean implies(Form other) {
      return signature.equals(other.signature)
          && wanted == other.wanted
          && (other.nullPasses || !nullPasses);
    }
  }

  private static final Set<Op> NEVER_NULL = Set.of(Op.EQUAL, Op.IN, Op.EXISTS);

  /** The parts, in the order of their evaluation. */
  static List<Condition> partsOf(Expr expr, boolean wanted, boolean nullPasses) {
    if (!(expr instanceof Expr.Apply apply)) {
      return expr instanceof Expr.Constant constant && Objects.equals(constant.value(), wanted)
          ? List.of()
          : List.of(new Condition(expr, wanted, nullPasses));
    } else if (apply.op() == Op.NOT) {
      return partsOf(apply.argument(0), !wanted, nullPasses);
    } else if (apply.op() == Op.NOT_EQUAL) {
      return List.of(
          new Condition(
              new Expr.Apply(Op.EQUAL, apply.arguments(), Scalar.BOOL, null), !wanted, false));
    } else if (apply.op() == (wanted ? Op.AND : Op.OR) || (apply.op() == Op.IMPLIES && !wanted)) {
      return Stream.concat(
              partsOf(apply.argument(0), wanted || apply.op() == Op.IMPLIES, nullPasses).stream(),
              partsOf(apply.argument(1), wanted, nullPasses).stream())
          .toList();
    }
    return List.of(new Condition(expr, wanted, nullPasses && !NEVER_NULL.contains(apply.op())));
  }

  /** The parts of which one must hold. */
  List<Condition> alternatives() {
    return partsOf(expr, !wanted, nullPasses).stream()
        .map(part -> new Condition(part.expr, !part.wanted, part.nullPasses))
        .toList();
  }

  /** What is true for just the elements that pass all of them. */
  static Expr all(List<Condition> conditions) {
    return conditions.stream()
        .map(Condition::passes)
        .reduce((a, b) -> new Expr.Apply(Op.AND, Scalar.BOOL, a, b))
        .orElse(Expr.Constant.TRUE);
  }

  Expr passes() {
    return nullPasses
        ? new Expr.Apply(Op.NOT_EQUAL, Scalar.BOOL, expr, new Expr.Constant(!wanted, Scalar.BOOL))
        : wanted ? expr : new Expr.Apply(Op.NOT, Scalar.BOOL, expr);
  }

  Form form(Variable member) {
    return new Form(Signatures.of(expr, member), wanted, nullPasses);
  }
}
