package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks {@code old}, which turns the last attribute of a path into its earlier value. */
final class OldChecker {
  private final ExpressionChecker checker;

  OldChecker(ExpressionChecker checker) {
    this.checker = checker;
  }

  Expr check(Node path, Scope scope, Span span) {
    Expr current = checker.check(path, scope);
    Expr old = path instanceof Node.Name || path instanceof Node.Dot ? old(current, span) : null;
    if (old == null && current.type() != Scalar.UNKNOWN) {
      return checker.error(
          path.span(),
          "'old' takes an attribute, or a path that ends in one",
          "apply it to each attribute, as in old(price) * old(quantity)");
    }
    return old == null ? current : old;
  }

  private static @Nullable Expr old(Expr current, Span span) {
    if (current instanceof Expr.Read read) {
      return new Expr.Old(read.target(), read.field(), span);
    }
    if (current instanceof Expr.Comprehension path && path.element() instanceof Expr.Local) {
      List<Expr.Clause> clauses = new ArrayList<>(path.clauses());
      Expr.Clause last = clauses.remove(clauses.size() - 1);
      Expr source = last.variable() == null ? null : old(last.value(), span);
      if (source == null) {
        return null;
      }
      clauses.add(new Expr.Clause(last.variable(), source));
      return new Expr.Comprehension(path.element(), clauses, List.of());
    }
    Expr inner =
        current instanceof Expr.Comprehension path
            ? path.element()
            : current instanceof Expr.Part part
                ? part.target()
                : current instanceof Expr.Apply apply
                        && PathChecker.TIME_PARTS.containsValue(apply.op())
                    ? apply.argument(0)
                    : null;
    Expr old = inner == null ? null : old(inner, span);
    return old == null
        ? null
        : current instanceof Expr.Comprehension path
            ? new Expr.Comprehension(old, path.clauses(), List.of())
            : Trees.mapChildren(current, child -> old);
  }
}
