package dev.tenet.internal.dsl.typing;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.View;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks operators. */
final class OperatorChecker {
  private static final Map<String, Op> LOGIC =
      Map.of("and", Op.AND, "or", Op.OR, "implies", Op.IMPLIES);
  private static final Map<String, Op> COMPARISONS =
      Map.of(
          "==",
          Op.EQUAL,
          "!=",
          Op.NOT_EQUAL,
          "<",
          Op.LESS,
          "<=",
          Op.AT_MOST,
          ">",
          Op.GREATER,
          ">=",
          Op.AT_LEAST);
  private static final Map<String, Op> ARITHMETIC =
      Map.of("+", Op.ADD, "-", Op.SUBTRACT, "*", Op.MULTIPLY, "/", Op.DIVIDE, "%", Op.REMAINDER);

  private final ExpressionChecker checker;

  OperatorChecker(ExpressionChecker checker) {
    this.checker = checker;
  }

  Expr unary(Node.Unary node, Scope scope) {
    if (node.operator().equals("not")) {
      return new Expr.Apply(
          Op.NOT,
          Scalar.BOOL,
          checker.check(node.operand(), scope, Scalar.BOOL, "the operand of 'not'"));
    }
    Expr operand = checker.check(node.operand(), scope);
    Type type = operand.type();
    if (node.operator().equals("()")) {
      return operand;
    }
    return type.isNumber() || type == Scalar.DURATION || Types.isOpen(type)
        ? new Expr.Apply(Op.NEGATE, type, operand)
        : checker.error(node.span(), "cannot negate " + type, null);
  }

  Expr cast(Node.Cast node, Scope scope) {
    Expr object = checker.check(node.operand(), scope);
    View view = checker.schema.views().get(node.type().text());
    ClassDef type = view != null ? view.of() : checker.classNamed(node.type());
    if (type == null) {
      return Coercion.BROKEN;
    }
    // A variable may hold an object that has left its class, so the planner must not drop the test.
    if (view == null
        && object.type() == type
        && !(object instanceof Expr.Read || object instanceof Expr.Lookup)) {
      object = new Expr.Apply(Op.CONVERT, Scalar.OBJECT, object);
    }
    Expr cast =
        narrow(
            object, view != null ? view : new View(type.name(), type, null), node.operand().span());
    return node.test() ? new Expr.Apply(Op.NOT_EQUAL, Scalar.BOOL, cast, Expr.Constant.NULL) : cast;
  }

  private Expr narrow(Expr object, View view, Span span) {
    if (!object.type().isObject() && !Types.isOpen(object.type())) {
      return checker.error(
          span,
          "only an object can belong to " + view.name() + ", but this is " + object.type(),
          null);
    }
    return checker.views.within(new Expr.Apply(Op.CAST, view.of(), object), view, span);
  }

  Expr binary(Node.Binary node, Scope scope) {
    String operator = node.operator();
    Op logic = LOGIC.get(operator);
    if (logic != null) {
      String what = "an operand of '" + operator + "'";
      return new Expr.Apply(
          logic,
          Scalar.BOOL,
          checker.check(node.left(), scope, Scalar.BOOL, what),
          checker.check(node.right(), scope, Scalar.BOOL, what));
    }
    if (operator.equals("??")) {
      return checker.alike(
          Op.COALESCE, List.of(node.left(), node.right()), scope, "the operands of '??'");
    }
    Expr left = checker.value(node.left(), scope);
    if (operator.equals("in")) {
      return membership(left, node, scope);
    }
    Expr right = checker.value(node.right(), scope);
    Op comparison = COMPARISONS.get(operator);
    return comparison != null
        ? comparison(comparison, left, right, node)
        : arithmetic(operator, left, right, node.span());
  }

  private Expr membership(Expr item, Node.Binary node, Scope scope) {
    View extent = checker.paths.extentNamed(node.right(), scope);
    if (extent != null) {
      return new Expr.Apply(Op.EXISTS, Scalar.BOOL, narrow(item, extent, node.left().span()));
    }
    Expr given = checker.check(node.right(), scope);
    Expr map =
        given instanceof Expr.Apply keys
                && keys.op() == Op.KEYS
                && Types.widens(item.type(), keys.type().elementOrSelf())
            ? keys.argument(0)
            : MapChecker.asMap(given);
    if (map != null) {
      return new MapChecker(checker).hasKey(map, item, node.left().span());
    }
    Expr items = checker.collection(given, node.right().span(), "what follows 'in'");
    if (!(items.type() instanceof CollectionType collection)) {
      return new Expr.Constant(null, Scalar.BOOL);
    }
    Expr wrapped = new Expr.Apply(Op.LIST, CollectionType.listOf(item.type()), item);
    Type common = checker.coercion.common(List.of(wrapped, items));
    if (common == null || disjoint(item.type(), collection.element())) {
      return checker.error(
          node.span(),
          "cannot look for " + item.type() + " in " + collection,
          Coercion.advice(item.type(), collection.element()));
    }
    Type element = common.elementOrSelf();
    return new Expr.Apply(
        Op.IN,
        Scalar.BOOL,
        checker.coercion.to(item, element, node.left().span(), "the element"),
        checker.coercion.to(
            items,
            new CollectionType(collection.set(), element),
            node.right().span(),
            "the collection"));
  }

  private Expr comparison(Op op, Expr left, Expr right, Node.Binary node) {
    boolean equality = op == Op.EQUAL || op == Op.NOT_EQUAL;
    if (equality && (Types.isOpen(left.type()) || Types.isOpen(right.type()))) {
      return new Expr.Apply(op, Scalar.BOOL, left, right);
    }
    Type type = checker.coercion.common(List.of(left, right));
    if (type == null || disjoint(left.type(), right.type())) {
      return checker.error(
          node.span(),
          "cannot compare " + left.type() + " with " + right.type(),
          type == null
              ? Coercion.advice(right.type(), left.type())
              : "no object is of both classes");
    }
    if (!equality && !Types.isOrdered(type)) {
      return checker.error(
          node.span(),
          type + " has no order, so '" + node.operator() + "' does not apply",
          type.isCollection() ? "use count(...), or all(...) to compare each element" : null);
    }
    return new Expr.Apply(
        op,
        Scalar.BOOL,
        operand(left, type, node.left().span()),
        operand(right, type, node.right().span()));
  }

  /** An enum that is compared with other text is ordered as text. */
  private Expr operand(Expr expr, Type type, Span span) {
    return expr.type() instanceof EnumType && type == Scalar.STRING
        ? new Expr.Apply(Op.TEXT, type, expr)
        : checker.coercion.to(expr, type, span, "an operand");
  }

  private static boolean disjoint(Type a, Type b) {
    return a instanceof ClassDef x
        && b instanceof ClassDef y
        && x.ancestors().stream().noneMatch(y::isA)
        && !x.overlaps(y);
  }

  Expr arithmetic(String operator, Expr left, Expr right, Span span) {
    Op op = requireNonNull(ARITHMETIC.get(operator));
    Type a = left.type() instanceof EnumType ? Scalar.STRING : left.type();
    Type b = right.type() instanceof EnumType ? Scalar.STRING : right.type();
    if (Types.isOpen(a) || Types.isOpen(b)) {
      return new Expr.Constant(null, guess(op, a, b));
    }
    Type joined =
        a.isCollection() ? checker.coercion.common(List.of(left, right)) : Types.join(a, b);
    if (joined != null
        && (joined.isNumber()
            || (op == Op.ADD && (joined == Scalar.STRING || joined.isCollection())))) {
      Type type = op == Op.DIVIDE && joined == Scalar.INT ? Scalar.DECIMAL : joined;
      return new Expr.Apply(
          op,
          type,
          checker.coercion.to(left, type, span, "an operand"),
          checker.coercion.to(right, type, span, "an operand"));
    }
    Type type = timeResult(op, a, b);
    if (type == null) {
      String hint =
          op == Op.ADD && (a == Scalar.STRING || b == Scalar.STRING)
              ? "convert it with text(x)"
              : isPoint(a) && b.isNumber() ? Coercion.advice(b, Scalar.DURATION) : null;
      return checker.error(span, "'" + operator + "' does not apply to " + a + " and " + b, hint);
    }
    return new Expr.Apply(op, type, left, right);
  }

  /** While a recursive attribute's type is inferred, the other operand says what it can. */
  private Type guess(Op op, Type a, Type b) {
    Type known = Types.isOpen(a) ? b : a;
    boolean amount = known.isNumber() || (known == Scalar.DURATION && checker.guessesDurations);
    boolean sure =
        amount
            ? op != Op.MULTIPLY && op != Op.DIVIDE
            : known == Scalar.STRING || known.isCollection();
    return sure ? known : a == Scalar.UNKNOWN || b == Scalar.UNKNOWN ? Scalar.UNKNOWN : Scalar.NULL;
  }

  private static @Nullable Type timeResult(Op op, Type a, Type b) {
    boolean aSpan = a == Scalar.DURATION;
    boolean bSpan = b == Scalar.DURATION;
    return switch (op) {
      case ADD -> bSpan && (aSpan || isPoint(a)) ? a : aSpan && isPoint(b) ? b : null;
      case SUBTRACT ->
          bSpan && (aSpan || isPoint(a)) ? a : isPoint(a) && a.equals(b) ? Scalar.DURATION : null;
      case MULTIPLY -> (aSpan && b.isNumber()) || (bSpan && a.isNumber()) ? Scalar.DURATION : null;
      case DIVIDE ->
          aSpan && bSpan ? Scalar.DECIMAL : aSpan && b.isNumber() ? Scalar.DURATION : null;
      default -> aSpan && bSpan ? Scalar.DURATION : null;
    };
  }

  private static boolean isPoint(Type type) {
    return type == Scalar.DATE || type == Scalar.INSTANT;
  }
}
