package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Moves a test that many objects share to the one object that it is about. {@code
 * count(parent.children) <= 10} is then evaluated once for the parent, and its children hear of it
 * only when it turns.
 */
record Hoisting(Rewriter rewriter) {
  /** Null unless it is such a test. */
  @Nullable Expr rewrite(Expr expr, Variable self) {
    List<Expr> parts =
        expr instanceof Expr.Apply
                && expr.type() == Scalar.BOOL
                && !((ClassDef) self.type()).isRoot()
            ? Trees.flatten(expr)
            : List.of();
    if (parts.stream().noneMatch(Hoisting::followsOthers)
        || !Set.of(self).containsAll(Trees.freeVariables(expr))
        || !rewriter.plan.safety.isSettled(expr)) {
      return null;
    }
    ClassDef root = rewriter.plan.schema().root();
    if (Trees.freeVariables(expr).isEmpty()) {
      return parts.stream().anyMatch(Expr.Extent.class::isInstance)
          ? new Expr.Read(
              new Expr.Root(root), rewriter.materialize(new Variable("root", root), expr))
          : null;
    }
    for (Expr part : parts) {
      if (part instanceof Expr.Read link
          && link.target().equals(new Expr.Local(self))
          && link.type() instanceof ClassDef
          && !link.field().isDerived()) {
        Variable shared = new Variable("shared", link.type());
        Expr moved = Trees.substitute(expr, link, new Expr.Local(shared));
        return Trees.freeVariables(moved).contains(self)
            ? null
            : new Expr.Apply(
                Op.IF,
                Scalar.BOOL,
                new Expr.Apply(Op.EQUAL, Scalar.BOOL, link, Expr.Constant.NULL),
                rewriter.rewrite(
                    withoutPaths(
                        Trees.substitute(expr, link, new Expr.Constant(null, link.type())))),
                new Expr.Read(link, rewriter.materialize(shared, moved)));
      }
    }
    return null;
  }

  private static boolean followsOthers(Expr part) {
    return part instanceof Expr.Extent
        || (part instanceof Expr.Read read
            && (read.field().isDerived() || read.type().isCollection()));
  }

  /** A path from null needs no index and no aggregate. */
  private static Expr withoutPaths(Expr expr) {
    Expr copy = Trees.mapChildren(expr, Hoisting::withoutPaths);
    return copy instanceof Expr.Read read && read.target() instanceof Expr.Constant
        ? new Expr.Constant(null, read.type())
        : copy;
  }
}
