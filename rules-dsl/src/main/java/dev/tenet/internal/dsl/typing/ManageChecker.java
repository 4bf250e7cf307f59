package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Verb;
import dev.tenet.internal.dsl.syntax.StatementNode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checks {@code enforce}, {@code suspend}, {@code ignore}, {@code clear} and {@code fire}. */
final class ManageChecker {
  private final ExpressionChecker checker;

  ManageChecker(ExpressionChecker checker) {
    this.checker = checker;
  }

  List<Stmt> check(StatementNode.Manage node, @Nullable List<Stmt> block, Scope scope) {
    Verb verb = Verb.valueOf(node.verb().toUpperCase(Locale.ROOT));
    String name = node.rules().text();
    boolean group = RuleGroups.WORDS.contains(name);
    List<Rule> rules =
        !group && scope.member(name) instanceof Rule own && !own.isTask()
            ? List.of(own)
            : RuleGroups.select(checker.schema, name);
    if (rules == null) {
      checker.problems.add(
          node.rules().span(),
          "there is no rule '" + name + "'",
          RuleGroups.hint(checker.schema, name));
      return List.of();
    }
    if (block != null && verb != Verb.IGNORE && verb != Verb.SUSPEND) {
      checker.problems.add(node.span(), "only 'ignore' and 'suspend' take a block");
    }
    ClassDef type = RuleGroups.impliedClass(checker.schema, name);
    Expr object = null;
    if (node.scope() != null) {
      Expr target = checker.check(node.scope(), scope);
      type = target instanceof Expr.Extent extent ? extent.of() : null;
      object =
          type != null
              ? null
              : checker.coercion.to(
                  target, Scalar.OBJECT, node.scope().span(), "what follows 'for'");
      if (!group
          && target.type().elementOrSelf() instanceof ClassDef narrowed
          && !rules.get(0).owner().isRoot()
          && !narrowed.overlaps(rules.get(0).owner())) {
        checker.problems.add(node.scope().span(), rules.get(0) + " is not a rule of " + narrowed);
      }
    }
    if (verb == Verb.FIRE) {
      if (group || !(rules.get(0) instanceof Reaction reaction)) {
        checker.problems.add(node.rules().span(), "'fire' takes the name of one trigger or rule");
      } else if (!reaction.parameters().isEmpty()) {
        checker.problems.add(
            node.rules().span(), reaction + " has parameters, so it cannot be fired by hand");
      } else if (object == null && !reaction.owner().isRoot()) {
        checker.problems.add(
            node.span(), "'fire' needs an object", "write 'fire " + name + " for object'");
      }
    }
    return List.of(new Stmt.Manage(verb, rules, object, type, block, node.span()));
  }
}
