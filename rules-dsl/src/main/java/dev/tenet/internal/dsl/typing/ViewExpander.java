package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.model.View;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Limits;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes a view's condition out at each place where the view is used. */
final class ViewExpander {
  private final ExpressionChecker checker;
  private final Set<String> viewsInProgress = new HashSet<>();
  private int viewsUsed;

  ViewExpander(ExpressionChecker checker) {
    this.checker = checker;
  }

  /** All the objects of the view. */
  Expr all(View view, Span use) {
    Formula where = where(view, use);
    return new Expr.Comprehension(
        new Expr.Local(where.self()),
        List.of(
            new Expr.Clause(where.self(), new Expr.Extent(view.of())),
            new Expr.Clause(null, where.value())),
        List.of());
  }

  /** The object if it belongs to the view, else null. This reads that object alone. */
  Expr within(Expr object, View view, Span use) {
    if (view.where() == null) {
      return object;
    }
    Formula where = where(view, use);
    Expr self = new Expr.Local(where.self());
    Expr belongs =
        new Expr.Apply(
            Op.AND, Scalar.BOOL, new Expr.Apply(Op.EXISTS, Scalar.BOOL, self), where.value());
    return new Expr.Let(
        where.self(), object, new Expr.Apply(Op.IF, view.of(), belongs, self, Expr.Constant.NULL));
  }

  /** The view's condition, on a variable of its own. */
  private Formula where(View view, Span use) {
    Variable self = new Variable("self", view.of());
    if (view.where() == null) {
      return new Formula(self, Expr.Constant.TRUE);
    }
    viewsUsed = viewsInProgress.isEmpty() ? 0 : viewsUsed + 1;
    if (viewsInProgress.size() >= Limits.VIEW_DEPTH || viewsUsed > Limits.VIEW_SIZE) {
      return new Formula(
          self,
          checker.error(
              use,
              "views build on views at most "
                  + Limits.VIEW_DEPTH
                  + " deep, with "
                  + Limits.VIEW_SIZE
                  + " uses in all",
              "name the condition in a derived attribute"));
    }
    if (!viewsInProgress.add(view.name())) {
      return new Formula(
          self, checker.error(use, "the view " + view.name() + " is defined by itself", null));
    }
    Expr condition = checker.check(view.where(), Scope.of(self), Scalar.BOOL, "'where'");
    viewsInProgress.remove(view.name());
    return new Formula(self, placedAt(condition, use));
  }

  /** A view may read the clock, so an error about that belongs where the view is used. */
  private static Expr placedAt(Expr expr, Span use) {
    Expr copy = Trees.mapChildren(expr, child -> placedAt(child, use));
    if (copy instanceof Expr.Apply e && e.op().readsContext()) {
      return new Expr.Apply(e.op(), e.arguments(), e.type(), use);
    } else if (copy instanceof Expr.Call e) {
      return new Expr.Call(e.target(), e.routine(), e.arguments(), use);
    }
    return copy instanceof Expr.Old e ? new Expr.Old(e.target(), e.field(), use) : copy;
  }
}
