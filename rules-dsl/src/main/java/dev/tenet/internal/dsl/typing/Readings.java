package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Picks the parts of a condition whose values explain its result: its outermost paths and calls.
 */
final class Readings {
  private static final Set<String> TRANSPARENT =
      Set.of(
          "abs",
          "round",
          "floor",
          "ceil",
          "length",
          "lower",
          "upper",
          "trim",
          "matches",
          "startsWith",
          "contains",
          "years",
          "months",
          "days",
          "endsWith",
          "businessDays");

  private Readings() {}

  static Map<String, Expr> of(Node condition, Scope scope, SchemaModel schema) {
    // Errors in these parts are reported with the whole.
    ExpressionChecker quiet = new ExpressionChecker(schema, new Problems());
    Map<String, Expr> readings = new LinkedHashMap<>();
    collect(
        condition,
        node -> {
          Expr expr = quiet.check(node, scope);
          if (!(expr instanceof Expr.Extent)
              && !(expr instanceof Expr.Constant)
              && !(node instanceof Node.Name name
                  && (name.text().equals("self") || schema.views().containsKey(name.text())))) {
            readings.putIfAbsent(node.span().flatText(), expr);
          }
        });
    return readings;
  }

  private static void collect(Node node, Consumer<Node> found) {
    if (node instanceof Node.Unary n) {
      collect(n.operand(), found);
    } else if (node instanceof Node.Binary n) {
      collect(n.left(), found);
      collect(n.right(), found);
    } else if (node instanceof Node.Cast n) {
      collect(n.operand(), found);
    } else if (node instanceof Node.Choice n) {
      Stream.of(n.condition(), n.then(), n.otherwise()).forEach(part -> collect(part, found));
    } else if (node instanceof Node.ListOf n) {
      n.items().forEach(item -> collect(item, found));
    } else if (node instanceof Node.Call n
        && n.target() == null
        && TRANSPARENT.contains(n.name().text())) {
      n.arguments().forEach(argument -> collect(argument.value(), found));
    } else if (!(node instanceof Node.Literal)) {
      found.accept(node);
    }
  }
}
