package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Effects;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Facts about comprehensions. */
final class Comprehensions {
  /**
   * Only elements for which {@code inner}, a path from the element, equals {@code outer} matter.
   */
  record Equality(Expr inner, Expr outer) {}

  private Comprehensions() {}

  /**
   * The equalities that narrow one generator. {@code quantifier} is the {@code any} or {@code all}
   * around it.
   */
  static List<Equality> equalities(
      Expr.Comprehension items, int generator, @Nullable Op quantifier, SearchSafety safety) {
    List<Expr.Apply> guards = new ArrayList<>();
    Set<Variable> unbound = new HashSet<>();
    for (Expr.Clause clause : items.clauses().subList(generator, items.clauses().size())) {
      if (clause.variable() == null) {
        collect(clause.value(), true, guards);
      } else {
        unbound.add(clause.variable());
      }
    }
    if (quantifier != null) {
      collect(items.element(), quantifier == Op.ANY, guards);
    }
    Variable variable = items.clauses().get(generator).variable();
    List<Equality> equalities = new ArrayList<>();
    for (Expr.Apply guard : guards) {
      for (int side = 0; side < 2; side++) {
        Expr inner = guard.argument(side);
        Expr outer = guard.argument(1 - side);
        if (inner instanceof Expr.Local
            || !safety.cannotFail(inner)
            || !safety.cannotFail(outer)
            || inner.type().isCollection()
            || !Effects.of(inner).isEmpty()) {
          continue;
        }
        if (Trees.freeVariables(inner).equals(Collections.singleton(variable))
            && Collections.disjoint(Trees.freeVariables(outer), unbound)) {
          equalities.add(new Equality(inner, outer));
        }
      }
    }
    // A search by a constant, such as a status, usually narrows less than one by a variable.
    equalities.sort(
        Comparator.comparing(equality -> Trees.freeVariables(equality.outer()).isEmpty()));
    return equalities;
  }

  /** Finds equalities without which the condition is sure to be the opposite of {@code wanted}. */
  private static void collect(Expr condition, boolean wanted, List<Expr.Apply> guards) {
    if (!(condition instanceof Expr.Apply apply)) {
      return;
    }
    if (apply.op() == (wanted ? Op.EQUAL : Op.NOT_EQUAL)) {
      guards.add(apply);
    } else if (apply.op() == Op.NOT) {
      collect(apply.argument(0), !wanted, guards);
    } else if (apply.op() == (wanted ? Op.AND : Op.OR) || (apply.op() == Op.IMPLIES && !wanted)) {
      collect(apply.argument(0), wanted || apply.op() == Op.IMPLIES, guards);
      collect(apply.argument(1), wanted, guards);
    }
  }
}
