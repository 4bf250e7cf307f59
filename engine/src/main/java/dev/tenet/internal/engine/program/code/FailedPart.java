package dev.tenet.internal.engine.program.code;

import static java.util.Objects.requireNonNull;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.syntax.ExpressionParser;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds the expression that says which part of a compound check is false, by walking its text and
 * its code side by side.
 */
final class FailedPart {
  private static final Set<Op> COMPOUND = Set.of(Op.AND, Op.IMPLIES, Op.IF, Op.NOT, Op.ALL);
  private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=");
  private static final String TEXT = "";

  private boolean split;

  private FailedPart() {}

  /** Gives a record for {@link #read}, or null if the check is all of one piece. */
  static Expr finder(Check check) {
    if (!(check.condition() instanceof Expr.Apply apply) || !COMPOUND.contains(apply.op())) {
      return Expr.Constant.NULL;
    }
    FailedPart walk = new FailedPart();
    Expr finder = walk.find(ExpressionParser.parse(check.span()), apply, false, List.of());
    return walk.split ? finder : Expr.Constant.NULL;
  }

  static Violation.@Nullable Part read(@Nullable Object found) {
    if (!(found instanceof Struct record)) {
      return null;
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    record.forEach((name, value) -> values.put(name, Values.detach(value)));
    return new Violation.Part(
        (String) requireNonNull(values.remove(TEXT)), Collections.unmodifiableMap(values));
  }

  /** Finds the smallest part that by itself gives the expression the value {@code wrong}. */
  private Expr find(Node node, Expr expr, boolean wrong, List<Variable> bound) {
    if (node instanceof Node.Unary brackets && brackets.operator().equals("()")) {
      return find(brackets.operand(), expr, wrong, bound);
    }
    if (!(expr instanceof Expr.Apply apply)) {
      return leaf(node, expr, wrong, bound);
    }
    Op op = apply.op();
    if (op == Op.NOT
        && node instanceof Node.Unary not
        && not.span().start() < not.operand().span().start()) {
      return find(not.operand(), apply.argument(0), !wrong, bound);
    } else if (op == (wrong ? Op.OR : Op.AND) && node instanceof Node.Binary both) {
      return piece(
          Op.COALESCE,
          find(both.left(), apply.argument(0), wrong, bound),
          find(both.right(), apply.argument(1), wrong, bound));
    } else if (op == Op.IMPLIES && !wrong && node instanceof Node.Binary both) {
      return piece(
          Op.IF,
          apply.argument(0),
          find(both.right(), apply.argument(1), false, bound),
          Expr.Constant.NULL);
    } else if (op == Op.IF && node instanceof Node.Choice choice) {
      return piece(
          Op.IF,
          apply.argument(0),
          find(choice.then(), apply.argument(1), wrong, bound),
          find(choice.otherwise(), apply.argument(2), wrong, bound));
    } else if (op == (wrong ? Op.ANY : Op.ALL)
        && node instanceof Node.Call call
        && call.arguments().get(0).value() instanceof Node.Comprehension written
        && apply.argument(0) instanceof Expr.Comprehension items) {
      return witness(written, items, wrong, bound);
    }
    return leaf(node, expr, wrong, bound);
  }

  private Expr witness(
      Node.Comprehension written, Expr.Comprehension items, boolean wrong, List<Variable> outer) {
    List<Variable> bound = new ArrayList<>(outer);
    items.clauses().stream()
        .map(Expr.Clause::variable)
        .filter(Objects::nonNull)
        .filter(variable -> !variable.name().equals(Variable.UNNAMED))
        .forEach(bound::add);
    Expr.Local part = new Expr.Local(new Variable("part", Scalar.UNKNOWN));
    List<Expr.Clause> clauses = new ArrayList<>(items.clauses());
    // This lets an index find the witness.
    clauses.add(
        new Expr.Clause(
            null, wrong ? items.element() : new Expr.Apply(Op.NOT, Scalar.BOOL, items.element())));
    clauses.add(
        new Expr.Clause(
            part.variable(),
            new Expr.Apply(
                Op.LIST,
                CollectionType.listOf(Scalar.UNKNOWN),
                find(written.element(), items.element(), wrong, bound))));
    clauses.add(
        new Expr.Clause(null, new Expr.Apply(Op.NOT_EQUAL, Scalar.BOOL, part, Expr.Constant.NULL)));
    return piece(Op.FIRST, new Expr.Comprehension(part, clauses, List.of()));
  }

  private Expr piece(Op op, Expr... arguments) {
    split = true;
    return new Expr.Apply(op, Scalar.UNKNOWN, arguments);
  }

  private static Expr leaf(Node node, Expr expr, boolean wrong, List<Variable> bound) {
    String text = node.span().flatText();
    Map<String, Expr> parts = new LinkedHashMap<>();
    parts.put(
        TEXT,
        new Expr.Constant(
            !wrong ? text : node instanceof Node.Binary ? "not (" + text + ")" : "not " + text,
            Scalar.STRING));
    bound.forEach(variable -> parts.put(variable.name(), new Expr.Local(variable)));
    if (node instanceof Node.Binary sides
        && COMPARISONS.contains(sides.operator())
        && expr instanceof Expr.Apply apply
        && apply.arguments().size() == 2) {
      for (int i = 0; i < 2; i++) {
        Node side = i == 0 ? sides.left() : sides.right();
        if (!(side instanceof Node.Literal)) {
          parts.put(side.span().flatText(), apply.argument(i));
        }
      }
    }
    StructType type =
        new StructType(
            null, List.copyOf(parts.keySet()), parts.values().stream().map(Expr::type).toList());
    return new Expr.Apply(
        Op.IF,
        type,
        wrong ? expr : new Expr.Apply(Op.NOT, Scalar.BOOL, expr),
        new Expr.Apply(Op.RECORD, List.copyOf(parts.values()), type, null),
        Expr.Constant.NULL);
  }
}
