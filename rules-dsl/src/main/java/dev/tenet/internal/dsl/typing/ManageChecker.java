package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.model.Verb;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.syntax.StatementNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the statements that manage rules. */
final class ManageChecker {
  /** What one name stands for, and the class that it narrows an inherited rule to. */
  private record Named(
      Node.Name name, List<Rule> rules, boolean group, @Nullable ClassDef implied) {}

  private final ExpressionChecker checker;

  ManageChecker(ExpressionChecker checker) {
    this.checker = checker;
  }

  List<Stmt> check(StatementNode.Manage node, @Nullable List<Stmt> block, Scope scope) {
    Verb verb = Verb.valueOf(node.verb().toUpperCase(Locale.ROOT));
    List<Named> names = resolve(node.rules(), scope);
    if (names.isEmpty()) {
      return List.of();
    }
    if (block != null && (verb == Verb.CLEAR || verb == Verb.FIRE)) {
      checker.problems.add(node.span(), "only 'enforce', 'suspend' and 'ignore' take a block");
    }
    ClassDef type = null;
    Expr object = null;
    if (node.scope() != null) {
      Expr target = narrowing(node.scope(), names, scope);
      type = target instanceof Expr.Extent extent ? extent.of() : null;
      object =
          type != null
              ? null
              : checker.coercion.to(
                  target, Scalar.OBJECT, node.scope().span(), "what follows 'for'");
    }
    if (verb == Verb.FIRE) {
      for (Named named : names) {
        checkFiring(named, object != null, node.span());
      }
    }
    List<Named> parts = verb == Verb.FIRE ? names : merged(names, node.scope() != null);
    List<Stmt> out = new ArrayList<>();
    if (object != null && parts.size() > 1) {
      Variable once = new Variable(Variable.UNNAMED, object.type());
      out.add(new Stmt.Store(once, object));
      object = new Expr.Local(once);
    }
    List<Stmt> rest = block == null ? List.of() : block;
    for (int i = parts.size() - 1; i >= 0; i--) {
      Named part = parts.get(i);
      Stmt one =
          new Stmt.Manage(
              verb,
              part.rules(),
              part.group(),
              object,
              node.scope() == null ? part.implied() : type,
              block == null ? null : rest,
              node.span());
      rest = block == null ? Stream.concat(Stream.of(one), rest.stream()).toList() : List.of(one);
    }
    out.addAll(rest);
    return out;
  }

  List<Stmt> check(StatementNode.Prioritize node, Scope scope) {
    List<Named> names = resolve(node.rules(), scope);
    Variable priority = new Variable(Variable.UNNAMED, Scalar.INT);
    List<Stmt> out =
        new ArrayList<>(
            List.of(
                new Stmt.Store(
                    priority, checker.check(node.priority(), scope, Scalar.INT, "a priority"))));
    ClassDef type = null;
    if (node.scope() != null) {
      Expr target = narrowing(node.scope(), names, scope);
      type = target instanceof Expr.Extent extent ? extent.of() : null;
      if (type == null && target.type() != Scalar.UNKNOWN) {
        checker.problems.add(
            node.scope().span(),
            "a priority is set for a class, and not for objects",
            "name a class after 'for', or leave 'for' out");
      }
    }
    for (Named named : names) {
      ClassDef narrowed = type != null ? type : named.implied();
      String reason = RuleGroups.whyNoPriority(named.rules(), named.group(), narrowed);
      if (reason != null) {
        checker.problems.add(named.name().span(), reason);
      }
      out.add(new Stmt.Prioritize(named.rules(), new Expr.Local(priority), narrowed, node.span()));
    }
    return out;
  }

  /** Leaves out the names that are no rule's, and reports them. */
  private List<Named> resolve(List<Node.Name> names, Scope scope) {
    List<Named> found = new ArrayList<>();
    for (Node.Name written : names) {
      String name = written.text();
      boolean group = RuleGroups.WORDS.contains(name);
      List<Rule> rules =
          !group && scope.member(name) instanceof Rule own && !own.isTask()
              ? List.of(own)
              : RuleGroups.select(checker.schema, name);
      if (rules == null) {
        checker.problems.add(
            written.span(),
            "there is no rule '" + name + "'",
            RuleGroups.hint(checker.schema, name));
      } else {
        found.add(new Named(written, rules, group, RuleGroups.impliedClass(checker.schema, name)));
      }
    }
    return found;
  }

  /** Names with one scope are managed together, so that their firings are cleared oldest first. */
  private static List<Named> merged(List<Named> names, boolean narrowed) {
    Map<List<?>, Named> byScope = new LinkedHashMap<>();
    for (Named named : names) {
      byScope.merge(
          Arrays.asList(named.group(), narrowed ? null : named.implied()),
          named,
          (a, b) ->
              new Named(
                  a.name(),
                  Stream.concat(a.rules().stream(), b.rules().stream()).distinct().toList(),
                  a.group(),
                  a.implied()));
    }
    return List.copyOf(byScope.values());
  }

  private Expr narrowing(Node node, List<Named> names, Scope scope) {
    Expr target = checker.check(node, scope);
    for (Named named : names) {
      if (!named.group()
          && target.type().elementOrSelf() instanceof ClassDef narrowed
          && !named.rules().get(0).owner().isRoot()
          && !narrowed.overlaps(named.rules().get(0).owner())) {
        checker.problems.add(node.span(), named.rules().get(0) + " is not a rule of " + narrowed);
      }
    }
    return target;
  }

  private void checkFiring(Named named, boolean hasObject, Span statement) {
    if (named.group() || !(named.rules().get(0) instanceof Reaction reaction)) {
      checker.problems.add(named.name().span(), "'fire' takes the name of one trigger or rule");
    } else if (!reaction.parameters().isEmpty()) {
      checker.problems.add(
          named.name().span(), reaction + " has parameters, so it cannot be fired by hand");
    } else if (!hasObject && !reaction.owner().isRoot()) {
      checker.problems.add(
          statement,
          "'fire' needs an object",
          "write 'fire " + named.name().text() + " for object'");
    }
  }
}
