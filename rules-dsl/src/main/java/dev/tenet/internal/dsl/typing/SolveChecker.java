package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.syntax.StatementNode;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Checks {@code solve}. */
final class SolveChecker {
  private final ExpressionChecker checker;

  SolveChecker(ExpressionChecker checker) {
    this.checker = checker;
  }

  List<Stmt> check(StatementNode.Solve node, Scope scope) {
    Expr target = checker.value(node.target(), scope);
    Design design = target.type() instanceof ClassDef type ? type.design() : null;
    if (design == null) {
      if (target.type() != Scalar.UNKNOWN) {
        checker.problems.add(
            node.target().span(),
            target.type() instanceof ClassDef
                ? target.type() + " has no 'design', so there is nothing to solve"
                : "'solve' takes one object, but this is " + target.type(),
            target.type().isCollection() ? "solve each element, with 'for'" : null);
      }
      return List.of();
    }
    Map<String, Set<Wish>> wishes = new LinkedHashMap<>();
    for (StatementNode.Alternative alternative : node.alternatives()) {
      Node.Name name = alternative.entry();
      DesignEntry entry = design.entries().get(name.text());
      if (entry == null) {
        checker.problems.add(
            name.span(),
            "the design of " + target.type() + " has no entry '" + name.text() + "'",
            Suggestions.hint(name.text(), design.entries().keySet()));
      } else {
        add(
            Wish.valueOf(alternative.word().toUpperCase(Locale.ROOT)),
            entry,
            name.span(),
            wishes.computeIfAbsent(name.text(), unused -> EnumSet.noneOf(Wish.class)));
      }
    }
    return List.of(new Stmt.Solve(target, wishes, node.span()));
  }

  private void add(Wish wish, DesignEntry entry, Span span, Set<Wish> earlier) {
    boolean moves = wish == Wish.INCREASE || wish == Wish.DECREASE;
    if (moves
        && !Types.isOrdered(entry.field().type())
        && !(entry.source() instanceof DesignEntry.Retrieve)) {
      checker.problems.add(
          span, entry.field().type() + " has no order, so '" + wish + "' does not apply");
    }
    for (Wish other : earlier) {
      if (other == Wish.FIX || wish == Wish.FIX || (other == Wish.KEEP) == (wish == Wish.KEEP)) {
        checker.problems.add(
            span,
            "'" + entry.name() + "' already has '" + other + "'",
            "only 'keep' goes together with 'increase' or 'decrease'");
      }
    }
    earlier.add(wish);
  }
}
