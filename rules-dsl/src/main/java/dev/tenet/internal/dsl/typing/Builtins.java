package dev.tenet.internal.dsl.typing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Arguments;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.syntax.TimeText;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Checks one call of a built-in function. */
final class Builtins {
  private static final Set<Op> FOLDS = EnumSet.range(Op.COUNT, Op.DISTINCT);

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

  Expr check() {
    List<Builtin> forms = BuiltinTable.formsOf(name);
    Builtin form = forms.stream().filter(each -> each.takes(count)).findFirst().orElse(null);
    if (form == null) {
      String wanted =
          forms.stream()
              .flatMap(
                  each ->
                      IntStream.rangeClosed(each.required(), each.parameters().size())
                          .mapToObj(String::valueOf))
              .collect(joining(" or "));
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
    Node.Name label = count == 1 ? node.arguments().get(0).name() : null;
    boolean involving = form.op() == Op.VIOLATIONS && label != null;
    if (label != null && involving && !label.text().equals("involving")) {
      return checker.error(
          label.span(),
          "violations has no parameter '" + label.text() + "'",
          "write violations(obj) or violations(involving = obj)");
    }
    if (!involving && node.arguments().stream().anyMatch(argument -> argument.name() != null)) {
      return checker.error(
          node.span(), name + " takes its arguments without names", "to compare, write '=='");
    }
    Op op = involving ? Op.VIOLATIONS_INVOLVING : form.op();
    if (op == null) {
      return new OldChecker(checker).check(argument(0), scope, node.span());
    }
    if (FOLDS.contains(op)) {
      return fold(op);
    }
    List<Expr> arguments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      arguments.add(argument(i, form.parameters().get(i)));
      checkLiteral(i, form.parameters().get(i), arguments.get(0).type());
    }
    if (op == Op.KEYS || op == Op.VALUES) {
      return arguments.get(0).type().isMap()
          ? MapChecker.list(op, arguments.get(0))
          : Coercion.BROKEN;
    }
    checkFurther(op, arguments);
    if (op == Op.ROUND && count == 1) {
      arguments.add(new Expr.Constant(0L, Scalar.INT));
    }
    return new Expr.Apply(
        op, arguments, form.result() != null ? form.result() : result(op, arguments), node.span());
  }

  private static Type result(Op op, List<Expr> arguments) {
    Type first = arguments.get(0).type();
    return op == Op.ALLOCATE
        ? CollectionType.listOf(first)
        : op == Op.POW && arguments.get(1).type() != Scalar.INT ? Scalar.DOUBLE : first;
  }

  /** What the table cannot say. */
  private void checkFurther(Op op, List<Expr> arguments) {
    switch (op) {
      case MATCHES -> checkLiteral(1, Pattern::compile, "a regular expression");
      case DATE, DATE_IN, INSTANT ->
          checkLiteral(
              0,
              text -> TimeText.instant(text, checker.schema.zone()),
              op == Op.INSTANT
                  ? "an instant such as 2026-01-31T09:00:00Z"
                  : "a date such as 2026-01-31");
      case INT ->
          checkLiteral(
              0,
              text -> Arguments.isNumber(text) ? Arguments.number(text).longValueExact() : 0L,
              "a whole number that fits an int");
      case INSTANT_AT -> {
        if (count == 3) {
          checkLiteral(
              1,
              text -> Arguments.isTimeOfDay(text) ? text : Arguments.timeOfDay(text),
              "a time of day such as 09:30");
        }
      }
      case DATE_OF ->
          checkDate(
              arguments.stream()
                  .map(part -> part instanceof Expr.Constant constant ? constant.value() : part)
                  .filter(Long.class::isInstance)
                  .map(Long.class::cast)
                  .toList());
      case ALLOCATE -> {
        Type weight = arguments.get(1).type().elementOrSelf();
        if (!weight.isNumber() && !Types.isOpen(weight)) {
          checker.problems.add(
              argument(1).span(), "the weights must be numbers, but are " + weight);
        }
      }
      default -> {}
    }
  }

  private void checkDate(List<Long> literals) {
    try {
      if (literals.size() == count && !scope.isApplication()) {
        Arguments.date(literals.get(0), literals.get(1), literals.get(2));
      }
    } catch (IllegalArgumentException e) {
      checker.problems.add(node.span(), String.valueOf(e.getMessage()));
    }
  }

  private Expr argument(int index, Builtin.Parameter parameter) {
    return switch (parameter.takes()) {
      case CONVERTED ->
          checker.check(
              argument(index), scope, parameter.types().get(0), "the argument of " + name);
      case ONE_OF -> oneOf(index, parameter.types());
      case COLLECTION -> checker.collection(argument(index), scope, "the argument of " + name);
      case MAP -> new MapChecker(checker).check(argument(index), scope, "the argument of " + name);
      case ANYTHING -> checker.value(argument(index), scope);
    };
  }

  private void checkLiteral(int index, Builtin.Parameter parameter, Type first) {
    try {
      if (!scope.isApplication()
          && argument(index) instanceof Node.Literal literal
          && literal.value() instanceof String text) {
        parameter.literal().accept(text, first);
      }
    } catch (IllegalArgumentException e) {
      checker.problems.add(argument(index).span(), String.valueOf(e.getMessage()));
    }
  }

  private Expr fold(Op op) {
    Expr items =
        count == 2
            ? checker.check(new Node.ListOf(List.of(argument(0), argument(1)), node.span()), scope)
            : elements(op);
    Type element = items.type().elementOrSelf();
    boolean addable = element.isNumber() || element == Scalar.DURATION || Types.isOpen(element);
    Type result =
        switch (op) {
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
        : new Expr.Apply(op, result, items);
  }

  private Expr elements(Op op) {
    Expr given = checker.check(argument(0), scope);
    Expr map = op == Op.COUNT ? MapChecker.asMap(given) : null;
    return map != null
        ? MapChecker.list(Op.KEYS, map)
        : checker.collection(given, argument(0).span(), "the argument of " + name);
  }

  /** In a schema, a bad literal is found at loading rather than when a rule first runs. */
  private void checkLiteral(int index, Function<String, Object> parser, String wanted) {
    if (!scope.isApplication()
        && argument(index) instanceof Node.Literal literal
        && literal.value() instanceof String text) {
      try {
        requireNonNull(parser.apply(text));
      } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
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

  private Node argument(int index) {
    return node.arguments().get(index).value();
  }
}
