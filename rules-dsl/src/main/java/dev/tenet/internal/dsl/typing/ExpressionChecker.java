package dev.tenet.internal.dsl.typing;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.ExpressionParser;
import dev.tenet.internal.dsl.syntax.Node;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks expressions. After an error it gives a stand-in that causes no further ones. */
public final class ExpressionChecker {
  final SchemaModel schema;
  final Problems problems;
  final Coercion coercion;
  final PathChecker paths = new PathChecker(this);
  final ViewExpander views = new ViewExpander(this);
  final CallChecker calls = new CallChecker(this);
  private final OperatorChecker operators = new OperatorChecker(this);

  /** Whether an unknown type beside a duration is taken for one, though it could be a date. */
  boolean guessesDurations;

  public ExpressionChecker(SchemaModel schema, Problems problems) {
    this(schema, problems, Set.of());
  }

  ExpressionChecker(SchemaModel schema, Problems problems, Set<Variable> javaParameters) {
    this.schema = schema;
    this.problems = problems;
    this.coercion = new Coercion(problems, javaParameters);
  }

  /** For a last try at the type of a recursive attribute, such as a tree's total time. */
  public static ExpressionChecker guessingDurations(SchemaModel schema) {
    ExpressionChecker checker = new ExpressionChecker(schema, new Problems());
    checker.guessesDurations = true;
    return checker;
  }

  /** Parses an expression; null after a syntax error, which is reported. */
  public @Nullable Node parse(Span text) {
    try {
      return ExpressionParser.parse(text);
    } catch (ProblemException e) {
      problems.addAll(e);
      return null;
    }
  }

  public Expr check(Span text, Scope scope) {
    Node node = parse(text);
    return node == null ? Coercion.BROKEN : value(node, scope);
  }

  public Expr check(Span text, Scope scope, Type type, String what) {
    Node node = parse(text);
    return node == null ? new Expr.Constant(null, type) : check(node, scope, type, what);
  }

  public Expr check(Node node, Scope scope, Type type, String what) {
    return coercion.to(check(node, scope), type, node.span(), what);
  }

  /** Checks a condition whose failure will have to be explained. */
  public Check condition(Span text, Scope scope, String what) {
    Node node = parse(text);
    return node == null
        ? new Check(Expr.Constant.TRUE, text.flatText(), text, Map.of())
        : new Check(
            check(node, scope, Scalar.BOOL, what),
            node.span().flatText(),
            node.span(),
            Readings.of(node, scope, schema));
  }

  /** Checks an expression that must give a value. */
  Expr value(Node node, Scope scope) {
    Expr expr = check(node, scope);
    return expr.type() == Scalar.NOTHING
        ? error(node.span(), "this gives no value", "the method declares no 'returns'")
        : expr;
  }

  Expr check(Node node, Scope scope) {
    Expr expr = unbounded(node, scope);
    boolean builds =
        node instanceof Node.ListOf
            || node instanceof Node.RecordOf
            || node instanceof Node.Comprehension;
    return builds && Types.bounded(expr.type(), node.span(), problems) == Scalar.UNKNOWN
        ? Coercion.BROKEN
        : expr;
  }

  private Expr unbounded(Node node, Scope scope) {
    if (node instanceof Node.Literal n) {
      return new Expr.Constant(n.value(), typeOf(n.value()));
    } else if (node instanceof Node.Name n) {
      return paths.name(n, scope);
    } else if (node instanceof Node.Dot n) {
      return paths.dot(n, scope);
    } else if (node instanceof Node.Index n) {
      return paths.lookup(n, scope);
    } else if (node instanceof Node.Call n) {
      return calls.call(n, scope);
    } else if (node instanceof Node.Unary n) {
      return operators.unary(n, scope);
    } else if (node instanceof Node.Binary n) {
      return operators.binary(n, scope);
    } else if (node instanceof Node.Cast n) {
      return operators.cast(n, scope);
    } else if (node instanceof Node.Choice n) {
      Expr condition = check(n.condition(), scope, Scalar.BOOL, "a condition");
      Expr.Apply branches =
          alike(Op.IF, List.of(n.then(), n.otherwise()), scope, "the branches of 'if'");
      return new Expr.Apply(
          Op.IF, branches.type(), condition, branches.argument(0), branches.argument(1));
    } else if (node instanceof Node.ListOf n) {
      Expr.Apply items = alike(Op.LIST, n.items(), scope, "the elements of a list");
      return new Expr.Apply(Op.LIST, items.arguments(), CollectionType.listOf(items.type()), null);
    } else if (node instanceof Node.RecordOf n) {
      return record(n.parts(), scope);
    } else if (node instanceof Node.Comprehension n) {
      return new ComprehensionChecker(this).check(n, scope);
    } else if (node instanceof Node.Create n) {
      return calls.create(n, scope);
    } else if (node instanceof Node.Activate n) {
      return calls.activate(n, scope);
    }
    Expr activation =
        check(
            ((Node.Deactivate) node).activation(),
            scope,
            Scalar.ACTIVATION,
            "what 'deactivate' ends");
    return new Expr.Apply(Op.DEACTIVATE, List.of(activation), Scalar.BOOL, node.span());
  }

  /** Converts operands to their common type, which becomes the type of the result. */
  Expr.Apply alike(Op op, List<Node> nodes, Scope scope, String what) {
    List<Expr> written = nodes.stream().map(node -> value(node, scope)).toList();
    List<Expr> exprs = coercion.earlier == null ? written : coercion.earlier.alike(written);
    Type type = coercion.common(exprs);
    if (type == null) {
      String types =
          exprs.stream().map(expr -> expr.type().toString()).distinct().collect(joining(" and "));
      problems.add(
          nodes.get(nodes.size() - 1).span(), what + " must have one type, but are " + types);
      return new Expr.Apply(op, exprs, Scalar.UNKNOWN, null);
    }
    return new Expr.Apply(
        op,
        IntStream.range(0, exprs.size())
            .mapToObj(i -> coercion.to(exprs.get(i), type, nodes.get(i).span(), what))
            .toList(),
        type,
        null);
  }

  Expr record(List<Node.Argument> parts, Scope scope) {
    Map<String, Type> types = new LinkedHashMap<>();
    List<Expr> values = new ArrayList<>();
    calls
        .named(parts)
        .forEach(
            (name, part) -> {
              Expr value = value(part.value(), scope);
              types.put(name, value.type());
              values.add(value);
            });
    return new Expr.Apply(Op.RECORD, values, StructType.record(types), null);
  }

  Expr collection(Node node, Scope scope, String what) {
    return collection(check(node, scope), node.span(), what);
  }

  Expr collection(Expr expr, Span span, String what) {
    return expr.type().isCollection() || expr.type() == Scalar.UNKNOWN
        ? expr
        : error(
            span,
            what + " must be a collection, but this is " + expr.type(),
            expr.type().isMap() ? "write keys(m) or values(m)" : null);
  }

  public @Nullable ClassDef classNamed(Node.Name name) {
    ClassDef type = schema.classNamed(name.text());
    if (type == null) {
      problems.add(
          name.span(),
          "there is no class '" + name.text() + "'",
          Suggestions.hint(name.text(), schema.classNames()));
    }
    return type;
  }

  Expr error(Span span, String message, @Nullable String hint) {
    problems.add(span, message, hint);
    return Coercion.BROKEN;
  }

  private static Type typeOf(@Nullable Object literal) {
    return literal == null
        ? Scalar.NULL
        : literal instanceof Long
            ? Scalar.INT
            : literal instanceof BigDecimal
                ? Scalar.DECIMAL
                : literal instanceof Boolean
                    ? Scalar.BOOL
                    : literal instanceof Duration ? Scalar.DURATION : Scalar.STRING;
  }
}
