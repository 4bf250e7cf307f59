package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.model.View;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks names, paths and look-ups by key. */
final class PathChecker {
  static final Map<String, Op> TIME_PARTS =
      Map.of(
          "year",
          Op.YEAR,
          "month",
          Op.MONTH,
          "day",
          Op.DAY,
          "weekday",
          Op.WEEKDAY,
          "hour",
          Op.HOUR,
          "minute",
          Op.MINUTE,
          "second",
          Op.SECOND);

  private final ExpressionChecker checker;

  PathChecker(ExpressionChecker checker) {
    this.checker = checker;
  }

  Expr name(Node.Name node, Scope scope) {
    String name = node.text();
    Variable self = scope.self();
    if (name.equals("self")) {
      return self != null
          ? new Expr.Local(self)
          : checker.error(node.span(), "there is no 'self' here", "only code on an object has one");
    }
    if (scope.isAmbiguous(name)) {
      return checker.error(
          node.span(),
          "'"
              + name
              + "' could mean the event's "
              + name
              + " or the attribute of "
              + scope.selfClass(),
          "write 'event." + name + "' or 'self." + name + "'");
    }
    Variable variable = scope.variable(name);
    if (variable != null) {
      return new Expr.Local(variable);
    }
    Member member = scope.member(name);
    if (self != null && member instanceof Property property) {
      return new Expr.Read(new Expr.Local(self), property.field());
    }
    if (name.equals("event") && scope.event() != null) {
      return new Expr.Local(scope.event());
    }
    ClassDef type = checker.schema.classNamed(name);
    if (type != null) {
      return new Expr.Extent(type);
    }
    View view = checker.schema.views().get(name);
    if (view != null) {
      return checker.views.all(view, node.span());
    }
    return member != null ? notAValue(member, node) : unknown(node, scope);
  }

  private Expr unknown(Node.Name node, Scope scope) {
    String name = node.text();
    ClassDef self = scope.selfClass();
    List<String> known = scope.variableNames();
    known.addAll(self == null ? List.of() : self.memberNames(Property.class));
    known.addAll(checker.schema.classNames());
    known.addAll(checker.schema.views().keySet());
    boolean enumValue =
        checker.schema.types().values().stream()
            .anyMatch(type -> type instanceof EnumType choices && choices.values().contains(name));
    String hint =
        enumValue
            ? "an enum value is written as text: '" + name + "'"
            : name.equals("this") && self != null
                ? "write 'self'"
                : name.equals(SuperChecker.WORD) && self != null
                    ? "'super' only calls an inherited method, as in 'super.method()'"
                    : Suggestions.hint(name, known);
    return checker.error(
        node.span(),
        self == null
            ? "there is no variable, class or view '" + name + "'"
            : self + " has no attribute '" + name + "'",
        hint);
  }

  private Expr notAValue(Member member, Node.Name node) {
    return member instanceof Rule rule
        ? checker.error(node.span(), rule + " is a " + rule.kind() + ", not an attribute", null)
        : checker.error(
            node.span(),
            member + " is a method, not an attribute",
            "call it with '" + member.name() + "()'");
  }

  /** The class or view that a node names, or null if it is anything else. */
  @Nullable View extentNamed(Node node, Scope scope) {
    if (!(node instanceof Node.Name name)
        || scope.variable(name.text()) != null
        || scope.member(name.text()) instanceof Property) {
      return null;
    }
    ClassDef type = checker.schema.classNamed(name.text());
    return type != null
        ? new View(name.text(), type, null)
        : checker.schema.views().get(name.text());
  }

  Expr dot(Node.Dot node, Scope scope) {
    Variable event = scope.event();
    // A class may have an attribute named event; the parts of the event are still within reach.
    if (event != null
        && node.target() instanceof Node.Name name
        && name.text().equals("event")
        && scope.variable("event") == null
        && ((StructType) event.type()).part(node.name().text()) != null) {
      return step(new Expr.Local(event), node.name(), scope);
    }
    Expr target = checker.check(node.target(), scope);
    if (!target.type().isCollection()) {
      return step(target, node.name(), scope);
    }
    List<Expr.Clause> clauses = new ArrayList<>();
    Expr element;
    if (target instanceof Expr.Comprehension inner && inner.sortKeys().isEmpty()) {
      clauses.addAll(inner.clauses());
      element = inner.element();
    } else {
      element = each(target, clauses);
    }
    Expr value = step(element, node.name(), scope);
    return new Expr.Comprehension(
        value.type().isCollection() ? each(value, clauses) : value, clauses, List.of());
  }

  private static Expr each(Expr collection, List<Expr.Clause> clauses) {
    Variable variable = new Variable("each", collection.type().elementOrSelf());
    clauses.add(new Expr.Clause(variable, collection));
    return new Expr.Local(variable);
  }

  /** One step of a path, from a single value. */
  private Expr step(Expr target, Node.Name node, Scope scope) {
    String name = node.text();
    Type type = target.type();
    if (type instanceof ClassDef owner) {
      Member member = owner.member(name);
      if (member != null) {
        return member instanceof Property property
            ? new Expr.Read(target, property.field(), scope.isApplication())
            : notAValue(member, node);
      }
      String hint =
          owner.descendants().stream()
              .filter(sub -> sub.member(name) instanceof Property)
              .findFirst()
              .map(sub -> sub + " has one; write '(x as " + sub + ")." + name + "'")
              .orElseGet(() -> Suggestions.hint(name, owner.memberNames(Property.class)));
      return checker.error(node.span(), owner + " has no attribute '" + name + "'", hint);
    }
    if (type instanceof StructType struct) {
      Type part = struct.part(name);
      return part != null
          ? new Expr.Part(target, name, part)
          : checker.error(
              node.span(),
              struct + " has no part '" + name + "'",
              Suggestions.hint(name, struct.names()));
    }
    Op timePart = TIME_PARTS.get(name);
    if (timePart != null
        && (type == Scalar.INSTANT || (type == Scalar.DATE && timePart.compareTo(Op.HOUR) < 0))) {
      return new Expr.Apply(timePart, Scalar.INT, target);
    }
    if (Types.isOpen(type)) {
      return new Expr.Constant(null, type);
    }
    return checker.error(
        node.span(),
        type + " has no attribute '" + name + "'",
        type == Scalar.OBJECT
            ? "say which class it is of, with 'as'"
            : type.isMap() ? "write ['" + name + "'] for an entry" : null);
  }

  Expr lookup(Node.Index node, Scope scope) {
    View extent = extentNamed(node.target(), scope);
    if (extent == null) {
      return element(node, scope);
    }
    Key key = extent.of().key();
    if (key == null) {
      return checker.error(
          node.span(),
          extent.of() + " has no key",
          "declare 'key' on the class, or search with first(x for x in "
              + extent.name()
              + " if ...)");
    }
    if (key.fields().size() != node.keys().size()) {
      return checker.error(
          node.span(),
          "the key of "
              + extent.of()
              + " is "
              + key.fields()
              + ", but "
              + node.keys().size()
              + " values are given",
          null);
    }
    List<Expr> values = new ArrayList<>();
    for (Field field : key.fields()) {
      values.add(
          checker.check(
              node.keys().get(values.size()), scope, field.type(), "the key '" + field + "'"));
    }
    return checker.views.within(
        new Expr.Lookup(extent.of(), key, values, null), extent, node.span());
  }

  private Expr element(Node.Index node, Scope scope) {
    Expr items = checker.check(node.target(), scope);
    Expr map = MapChecker.asMap(items);
    if (map != null) {
      return new MapChecker(checker).entry(map, node, scope);
    }
    if (!(items.type() instanceof CollectionType collection)) {
      return items.type() == Scalar.UNKNOWN
          ? Coercion.BROKEN
          : checker.error(
              node.span(),
              "[ ] follows a class name, a collection or a map, but this is " + items.type(),
              null);
    }
    return node.keys().size() != 1
        ? checker.error(
            node.span(),
            "[ ] after a collection takes one position, but is given " + node.keys().size(),
            null)
        : new Expr.Apply(
            Op.AT,
            collection.element(),
            items,
            checker.check(node.keys().get(0), scope, Scalar.INT, "a position"));
  }
}
