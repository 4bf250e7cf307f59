package dev.tenet.internal.dsl.typing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.CatalogTypes;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.syntax.TimeText;
import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks one call of a built-in function. */
final class Builtins {
  /** A function whose parameters each take one type. */
  private record Plain(Op op, Type result, List<Type> parameters) {
    Plain(Op op, Type result, Type... parameters) {
      this(op, result, List.of(parameters));
    }
  }

  private static final Map<String, Plain> PLAIN =
      Map.ofEntries(
          Map.entry(
              "range",
              new Plain(Op.RANGE, CollectionType.listOf(Scalar.INT), Scalar.INT, Scalar.INT)),
          Map.entry("sqrt", new Plain(Op.SQRT, Scalar.DOUBLE, Scalar.DOUBLE)),
          Map.entry("length", new Plain(Op.LENGTH, Scalar.INT, Scalar.STRING)),
          Map.entry("lower", new Plain(Op.LOWER, Scalar.STRING, Scalar.STRING)),
          Map.entry("upper", new Plain(Op.UPPER, Scalar.STRING, Scalar.STRING)),
          Map.entry("trim", new Plain(Op.TRIM, Scalar.STRING, Scalar.STRING)),
          Map.entry(
              "startsWith", new Plain(Op.STARTS_WITH, Scalar.BOOL, Scalar.STRING, Scalar.STRING)),
          Map.entry("contains", new Plain(Op.CONTAINS, Scalar.BOOL, Scalar.STRING, Scalar.STRING)),
          Map.entry("matches", new Plain(Op.MATCHES, Scalar.BOOL, Scalar.STRING, Scalar.STRING)),
          Map.entry("now", new Plain(Op.NOW, Scalar.INSTANT)),
          Map.entry("today", new Plain(Op.TODAY, Scalar.DATE)),
          Map.entry("user", new Plain(Op.USER, Scalar.STRING)),
          Map.entry("rules", new Plain(Op.RULES, CollectionType.listOf(CatalogTypes.RULE))),
          Map.entry(
              "failures", new Plain(Op.FAILURES, CollectionType.listOf(CatalogTypes.FAILURE))));

  private static final List<String> NAMES =
      Stream.concat(
              PLAIN.keySet().stream(),
              Stream.of(
                  "count",
                  "sum",
                  "min",
                  "max",
                  "avg",
                  "all",
                  "any",
                  "first",
                  "last",
                  "distinct",
                  "abs",
                  "floor",
                  "ceil",
                  "pow",
                  "round",
                  "text",
                  "date",
                  "instant",
                  "plusMonths",
                  "years",
                  "activations",
                  "violations",
                  "tasks",
                  "old"))
          .sorted()
          .toList();

  private final ExpressionChecker checker;
  private final Node.Call node;
  private final Scope scope;
  private final String name;
  private final int count;

  Builtins(ExpressionChecker checker, Node.Call node, Scope scope) {
    this.checker = checker;
    this.node = node;
    this.scope = scope;
    this.name = node.name().text();
    this.count = node.arguments().size();
  }

  static List<String> names() {
    return NAMES;
  }

  Expr check() {
    Plain plain = PLAIN.get(name);
    List<Integer> arities =
        plain != null
            ? List.of(plain.parameters().size())
            : switch (name) {
              case "min", "max", "round" -> List.of(1, 2);
              case "activations", "violations", "tasks" -> List.of(0, 1);
              case "pow", "plusMonths", "years" -> List.of(2);
              default -> List.of(1);
            };
    if (!arities.contains(count)) {
      String wanted = arities.stream().map(String::valueOf).collect(joining(" or "));
      return checker.error(
          node.span(),
          name
              + " takes "
              + wanted
              + (wanted.equals("1") ? " argument" : " arguments")
              + ", but is given "
              + count,
          null);
    }
    if (node.arguments().stream().anyMatch(argument -> argument.name() != null)) {
      return checker.error(
          node.span(), name + " takes its arguments without names", "to compare, write '=='");
    }
    if (plain != null) {
      List<Expr> arguments =
          IntStream.range(0, count).mapToObj(i -> typed(i, plain.parameters().get(i))).toList();
      if (plain.op() == Op.MATCHES) {
        checkLiteral(1, Pattern::compile, "a regular expression");
      }
      return new Expr.Apply(plain.op(), arguments, plain.result(), node.span());
    }
    return switch (name) {
      case "old" -> new OldChecker(checker).check(argument(0), scope, node.span());
      case "abs", "floor", "ceil", "pow", "round" -> numeric();
      case "date", "instant", "plusMonths", "years" -> temporal();
      case "text" -> apply(Scalar.STRING, checker.value(argument(0), scope));
      case "activations", "violations", "tasks" ->
          new Expr.Apply(
              op(),
              count == 0 ? List.of() : List.of(typed(0, Scalar.OBJECT)),
              CollectionType.listOf(
                  switch (op()) {
                    case ACTIVATIONS -> CatalogTypes.ACTIVATION;
                    case TASKS -> CatalogTypes.TASK;
                    default -> CatalogTypes.VIOLATION;
                  }),
              node.span());
      default -> fold();
    };
  }

  private Expr fold() {
    Expr items =
        count == 2
            ? checker.check(new Node.ListOf(List.of(argument(0), argument(1)), node.span()), scope)
            : checker.collection(argument(0), scope, "the argument of " + name);
    Type element = items.type().elementOrSelf();
    boolean addable = element.isNumber() || element == Scalar.DURATION || Types.isOpen(element);
    Type result =
        switch (op()) {
          case COUNT -> Scalar.INT;
          case FIRST, LAST -> element;
          case DISTINCT -> CollectionType.listOf(element);
          case ALL, ANY -> Types.widens(element, Scalar.BOOL) ? Scalar.BOOL : null;
          case SUM -> !addable ? null : element == Scalar.NULL ? Scalar.INT : element;
          case AVG -> !addable ? null : element == Scalar.INT ? Scalar.DECIMAL : element;
          default -> Types.isOrdered(element) ? element : null;
        };
    return result == null
        ? checker.error(
            argument(0).span(), name + " does not apply to elements of type " + element, null)
        : apply(result, items);
  }

  private Expr numeric() {
    Expr number =
        oneOf(
            0,
            name.equals("abs")
                ? List.of(Scalar.INT, Scalar.DECIMAL, Scalar.DOUBLE, Scalar.DURATION)
                : List.of(Scalar.INT, Scalar.DECIMAL, Scalar.DOUBLE));
    return switch (op()) {
      case ABS -> apply(number.type(), number);
      case ROUND ->
          apply(
              Scalar.DECIMAL,
              number,
              count == 2 ? typed(1, Scalar.INT) : new Expr.Constant(0L, Scalar.INT));
      case POW -> {
        Expr exponent = oneOf(1, List.of(Scalar.INT, Scalar.DECIMAL, Scalar.DOUBLE));
        yield apply(
            exponent.type() == Scalar.INT ? number.type() : Scalar.DOUBLE, number, exponent);
      }
      default -> apply(Scalar.INT, number);
    };
  }

  private Expr temporal() {
    List<Type> points = List.of(Scalar.DATE, Scalar.INSTANT);
    if (name.equals("years")) {
      return apply(Scalar.INT, oneOf(0, points), oneOf(1, points));
    }
    if (name.equals("plusMonths")) {
      Expr point = oneOf(0, points);
      return new Expr.Apply(Op.PLUS_MONTHS, point.type(), point, typed(1, Scalar.INT));
    }
    checkLiteral(
        0,
        text -> TimeText.instant(text, checker.schema.zone()),
        name.equals("date")
            ? "a date such as 2026-01-31"
            : "an instant such as 2026-01-31T09:00:00Z");
    return apply(
        name.equals("date") ? Scalar.DATE : Scalar.INSTANT,
        oneOf(0, List.of(Scalar.STRING, Scalar.DATE, Scalar.INSTANT)));
  }

  /** In a schema, a bad literal is found at loading rather than when a rule first runs. */
  private void checkLiteral(int index, Function<String, Object> parser, String wanted) {
    if (!scope.isApplication()
        && argument(index) instanceof Node.Literal literal
        && literal.value() instanceof String text) {
      try {
        requireNonNull(parser.apply(text));
      } catch (IllegalArgumentException | DateTimeException e) {
        checker.problems.add(literal.span(), "'" + text + "' is not " + wanted);
      }
    }
  }

  private Expr oneOf(int index, List<Type> types) {
    Expr expr = checker.check(argument(index), scope);
    return types.contains(expr.type()) || Types.isOpen(expr.type())
        ? expr
        : checker.error(
            argument(index).span(),
            name
                + " takes "
                + types.stream().map(Type::toString).collect(joining(" or "))
                + ", but this is "
                + expr.type(),
            null);
  }

  private Expr typed(int index, Type type) {
    return checker.check(argument(index), scope, type, "the argument of " + name);
  }

  private Node argument(int index) {
    return node.arguments().get(index).value();
  }

  private Op op() {
    return Op.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private Expr apply(Type type, Expr... arguments) {
    return new Expr.Apply(op(), type, arguments);
  }
}
