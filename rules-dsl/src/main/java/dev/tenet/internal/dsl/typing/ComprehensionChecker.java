package dev.tenet.internal.dsl.typing;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks one comprehension. One with {@code group by} becomes a comprehension over the groups. */
final class ComprehensionChecker {
  private final ExpressionChecker checker;
  private List<Expr.Clause> clauses = new ArrayList<>();

  /** After {@code group by}, what each loop variable stands for. */
  private final Map<Variable, Expr> lists = new LinkedHashMap<>();

  ComprehensionChecker(ExpressionChecker checker) {
    this.checker = checker;
  }

  Expr check(Node.Comprehension node, Scope outer) {
    Scope scope = outer.nested();
    for (Node.Clause clause : node.clauses()) {
      if (clause.variable() == null) {
        filter(clause.value(), scope);
      } else {
        generate(
            clause.variable().text(),
            checker.collection(clause.value(), scope, "what 'for' walks"),
            scope);
      }
    }
    if (node.groups() != null) {
      scope = group(node.groups(), scope, outer);
    }
    List<Expr.SortKey> keys = new ArrayList<>();
    for (Node.SortKey key : node.sortKeys()) {
      Expr value = checker.value(key.key(), scope);
      if (!Types.isOrdered(value.type())) {
        checker.problems.add(
            key.key().span(),
            "cannot sort by " + value.type(),
            value.type().isCollection() && node.groups() != null
                ? "after 'group by' a loop variable is a list; sort by a key, or by sum(...) or count(...)"
                : "sort by a number, text, time or enum");
      }
      keys.add(new Expr.SortKey(withLists(value), key.descending()));
    }
    Expr all =
        new Expr.Comprehension(withLists(checker.value(node.element(), scope)), clauses, keys);
    return node.limit() == null && node.offset() == null
        ? all
        : new Expr.Apply(
            Op.PAGE,
            all.type(),
            all,
            amount(node.offset(), outer, "'offset'"),
            amount(node.limit(), outer, "'limit'"));
  }

  private void filter(Node condition, Scope scope) {
    clauses.add(
        new Expr.Clause(
            null, withLists(checker.check(condition, scope, Scalar.BOOL, "a condition"))));
  }

  private void generate(String name, Expr source, Scope scope) {
    Variable variable = new Variable(name, source.type().elementOrSelf());
    scope.declare(variable);
    checker.coercion.noteValue(variable, source);
    clauses.add(new Expr.Clause(variable, source));
  }

  /** Gives the scope of all that follows. */
  private Scope group(Node.Groups groups, Scope before, Scope outer) {
    Map<String, Expr> parts = new LinkedHashMap<>();
    checker
        .calls
        .named(groups.keys())
        .forEach(
            (name, key) -> {
              if (before.own().stream().anyMatch(variable -> variable.name().equals(name))) {
                checker.problems.add(
                    requireNonNull(key.name()).span(),
                    "'" + name + "' is already a loop variable",
                    "give the key another name");
              }
              parts.put(name, checker.value(key.value(), before));
            });
    int keys = parts.size();
    Map<String, Type> types = new LinkedHashMap<>();
    parts.forEach((name, key) -> types.put(name, key.type()));
    Map<String, Type> groupTypes = new LinkedHashMap<>(types);
    for (Variable variable : before.own()) {
      parts.putIfAbsent(variable.name(), new Expr.Local(variable));
      types.putIfAbsent(variable.name(), variable.type());
      groupTypes.putIfAbsent(variable.name(), CollectionType.listOf(variable.type()));
    }
    Expr rows =
        new Expr.Comprehension(
            new Expr.Apply(Op.RECORD, List.copyOf(parts.values()), StructType.record(types), null),
            clauses,
            List.of());
    Expr.Local group =
        new Expr.Local(new Variable(Variable.UNNAMED, StructType.record(groupTypes)));
    clauses =
        new ArrayList<>(
            List.of(
                new Expr.Clause(
                    group.variable(),
                    new Expr.Apply(
                        Op.GROUP,
                        CollectionType.listOf(group.type()),
                        rows,
                        new Expr.Constant((long) keys, Scalar.INT)))));
    Scope scope = outer.nested();
    groupTypes.forEach(
        (name, type) -> {
          Expr part = new Expr.Part(group, name, type);
          if (clauses.size() <= keys) {
            generate(name, new Expr.Apply(Op.LIST, CollectionType.listOf(type), part), scope);
          } else {
            Variable list = new Variable(name, type);
            scope.declare(list);
            lists.put(list, part);
          }
        });
    groups.conditions().forEach(condition -> filter(condition, scope));
    return scope;
  }

  private Expr withLists(Expr expr) {
    Expr result = expr;
    for (Map.Entry<Variable, Expr> list : lists.entrySet()) {
      result = Trees.substitute(result, new Expr.Local(list.getKey()), list.getValue());
    }
    return result;
  }

  private Expr amount(@Nullable Node node, Scope scope, String what) {
    return node == null ? Expr.Constant.NULL : checker.check(node, scope, Scalar.INT, what);
  }
}
