package dev.tenet.internal.dsl.plan;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes an expression about one object as text that all others of the same meaning and form share.
 */
final class Signatures {
  private final Map<Variable, Integer> numbers = new HashMap<>();

  private Signatures() {}

  static String of(Expr expr, Variable about) {
    Signatures signatures = new Signatures();
    signatures.number(about);
    return signatures.write(expr);
  }

  private String write(Expr expr) {
    return head(expr)
        + Trees.children(expr).stream().map(this::write).collect(joining(",", "(", ")"));
  }

  private String head(Expr expr) {
    if (expr instanceof Expr.Local e) {
      return "$" + number(e.variable());
    } else if (expr instanceof Expr.Constant e) {
      return e.type()
          + ":"
          + (e.value() == null ? "" : e.value().toString().length() + ":" + e.value());
    } else if (expr instanceof Expr.Read e) {
      return "." + e.field().index();
    } else if (expr instanceof Expr.Old e) {
      return "old" + e.field().index();
    } else if (expr instanceof Expr.Part e) {
      return "part " + e.name();
    } else if (expr instanceof Expr.Apply e) {
      return e.op() + " " + e.type();
    } else if (expr instanceof Expr.Call e) {
      return "call " + e.routine();
    } else if (expr instanceof Expr.Let e) {
      return "let" + number(e.variable());
    } else if (expr instanceof Expr.Comprehension e) {
      return e.clauses().stream()
              .map(clause -> clause.variable() == null ? "if" : "for" + number(clause.variable()))
              .collect(joining())
          + e.sortKeys().stream().map(Expr.SortKey::descending).toList();
    }
    return expr.getClass().getSimpleName() + " " + expr.type();
  }

  private int number(Variable variable) {
    return numbers.computeIfAbsent(variable, unused -> numbers.size());
  }
}
