package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks {@code super.method()} and {@code (super as Parent).method()}. */
final class SuperChecker {
  static final String WORD = "super";

  private final ExpressionChecker checker;
  private final Scope scope;

  SuperChecker(ExpressionChecker checker, Scope scope) {
    this.checker = checker;
    this.scope = scope;
  }

  /** Whether the target of a call is the word, and nothing of the schema's has that name. */
  boolean isMeant(Node target) {
    Node.Cast cast = castIn(target);
    return (cast == null ? target : cast.operand()) instanceof Node.Name name
        && name.text().equals(WORD)
        && scope.variable(WORD) == null
        && !(scope.member(WORD) instanceof Property)
        && checker.paths.extentNamed(name, scope) == null;
  }

  private static Node.@Nullable Cast castIn(Node target) {
    return target instanceof Node.Unary brackets
            && brackets.operator().equals("()")
            && brackets.operand() instanceof Node.Cast cast
            && !cast.test()
        ? cast
        : null;
  }

  Expr call(Node target, Node.Call node) {
    Variable self = scope.self();
    if (self == null) {
      return checker.error(
          target.span(), "there is no 'super' here", "only code on an object has one");
    }
    ClassDef type = (ClassDef) self.type();
    List<ClassDef> parents = type.ancestors().subList(1, type.ancestors().size());
    Node.Cast cast = castIn(target);
    if (cast != null) {
      ClassDef chosen = checker.classNamed(cast.type());
      if (chosen == null) {
        return Coercion.BROKEN;
      }
      if (!parents.contains(chosen)) {
        return checker.error(cast.type().span(), type + " does not extend " + chosen, null);
      }
      parents = List.of(chosen);
    }
    String name = node.name().text();
    List<Routine> nearest = nearest(parents, name);
    if (nearest.isEmpty()) {
      return checker.error(
          node.name().span(),
          type + " inherits no method '" + name + "'",
          Suggestions.hint(
              name,
              parents.stream()
                  .flatMap(parent -> parent.memberNames(Routine.class).stream())
                  .toList()));
    }
    Routine method = nearest.get(0);
    if (nearest.size() > 1) {
      return checker.error(
          node.name().span(),
          type
              + " inherits '"
              + name
              + "' from both "
              + method.owner()
              + " and "
              + nearest.get(1).owner(),
          "write '(super as " + method.owner() + ")." + name + "(...)'");
    }
    // With a plain self, the analyses would take it for a call of the class's own method.
    return new Expr.Call(
        new Expr.Apply(Op.CONVERT, method.owner(), new Expr.Local(self)),
        method.asInherited(),
        checker.calls.arguments(method, method.parameters(), node, scope),
        node.span());
  }

  /** The methods of that name which no other one among them overrides. */
  private static List<Routine> nearest(List<ClassDef> parents, String name) {
    List<Routine> all =
        parents.stream()
            .map(parent -> parent.member(name))
            .filter(Routine.class::isInstance)
            .map(Routine.class::cast)
            .distinct()
            .toList();
    return all.stream()
        .filter(
            method ->
                all.stream()
                    .noneMatch(other -> other != method && other.owner().isA(method.owner())))
        .toList();
  }
}
