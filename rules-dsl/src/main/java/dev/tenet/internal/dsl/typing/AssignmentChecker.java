package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.syntax.StatementNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks one assignment. A write to part of a struct becomes a write of the whole struct. */
final class AssignmentChecker {
  private final ExpressionChecker checker;
  private final LocalTypes locals;
  private final StatementNode.Assign node;
  private final Scope scope;
  private final List<Stmt> out = new ArrayList<>();

  AssignmentChecker(
      ExpressionChecker checker, LocalTypes locals, StatementNode.Assign node, Scope scope) {
    this.locals = locals;
    this.checker = checker;
    this.node = node;
    this.scope = scope;
  }

  List<Stmt> check() {
    Expr written = checker.check(node.target(), scope);
    Expr place = written.type() == Scalar.UNKNOWN ? null : place(written);
    Expr value = checker.value(node.value(), scope);
    noteEntryAssigned(value.type());
    if (place == null) {
      return List.of();
    }
    Type type = place.type();
    boolean adds = node.operator().equals("+=");
    if (node.operator().equals("=")) {
      if (type.hasRows() && value.type() == Scalar.NULL) {
        checker.problems.add(
            node.value().span(),
            type.isMap() ? "a map is never null" : "a collection is never null",
            "assign " + (type.isMap() ? "{}" : "[]") + " to empty it");
      }
      noteAssigned(place, value.type());
      assign(place, fit(value, type));
    } else if (type.isMap()) {
      change(
          place,
          adds,
          adds
              ? fit(value, type)
              : new MapChecker(checker).keys(place, value, node.value().span()));
    } else if (type instanceof CollectionType collection) {
      boolean many =
          value.type().isCollection() && !checker.coercion.fits(value, collection.element());
      noteAssigned(place, many ? value.type() : CollectionType.listOf(value.type()));
      Type elements = CollectionType.listOf(collection.element());
      Expr items =
          many
              ? fit(value, elements)
              : new Expr.Apply(Op.LIST, elements, fit(value, collection.element()));
      change(place, adds, items);
    } else {
      Expr result =
          new OperatorChecker(checker).arithmetic(adds ? "+" : "-", place, value, node.span());
      noteAssigned(place, result.type());
      assign(place, fit(result, type));
    }
    return out;
  }

  /** Adds to a collection or a map, or takes from it. An attribute's is not copied. */
  private void change(Expr place, boolean adds, Expr items) {
    if (place instanceof Expr.Read read) {
      out.add(
          new Stmt.Write(
              read.target(),
              read.field(),
              adds ? Stmt.Mode.ADD : Stmt.Mode.REMOVE,
              items,
              node.span()));
    } else {
      Op op = place.type().isMap() ? (adds ? Op.MERGE : Op.WITHOUT) : (adds ? Op.ADD : Op.SUBTRACT);
      assign(place, new Expr.Apply(op, place.type(), place, items));
    }
  }

  private void noteAssigned(Expr place, Type type) {
    if (place instanceof Expr.Local local) {
      locals.noteAssigned(local.variable(), type);
    }
  }

  /** That makes a map of a variable that starts as a record. */
  private void noteEntryAssigned(Type value) {
    if (node.operator().equals("=")
        && node.target() instanceof Node.Index entry
        && entry.target() instanceof Node.Name name) {
      Variable variable = scope.variable(name.text());
      if (variable != null && Types.asMap(variable.type()) != null) {
        Type key =
            variable.type() instanceof MapType map
                ? map.key()
                : checker.value(entry.keys().get(0), scope).type();
        if (Types.isKey(key) && !Types.isOpen(key)) {
          locals.noteAssigned(variable, new MapType(key, value));
        }
      }
    }
  }

  private Expr fit(Expr value, Type type) {
    return checker.coercion.to(
        value, type, node.value().span(), "a value for '" + node.target().span().flatText() + "'");
  }

  /** The target in a form that can be read and written without evaluating its object twice. */
  private @Nullable Expr place(Expr target) {
    Span span = node.target().span();
    if (target instanceof Expr.Part part) {
      Expr whole = place(part.target());
      return whole == null ? null : new Expr.Part(whole, part.name(), part.type());
    }
    if (target instanceof Expr.Apply entry && entry.op() == Op.ENTRY) {
      Expr map = place(entry.argument(0));
      Variable key = new Variable("key", entry.argument(1).type());
      out.add(new Stmt.Store(key, entry.argument(1)));
      return map == null ? null : new Expr.Apply(Op.ENTRY, entry.type(), map, new Expr.Local(key));
    }
    if (target instanceof Expr.Read read && !read.field().isDerived()) {
      if (read.target() instanceof Expr.Local) {
        return new Expr.Read(read.target(), read.field());
      }
      Variable object = new Variable("target", read.target().type());
      out.add(new Stmt.Store(object, read.target()));
      return new Expr.Read(new Expr.Local(object), read.field());
    }
    if (target instanceof Expr.Read read) {
      checker.problems.add(
          span,
          "'" + read.field() + "' is derived, so it cannot be assigned",
          "assign the attributes that it is computed from");
    } else if (target instanceof Expr.Local local) {
      if (scope.isAssignable(local.variable())) {
        return local;
      }
      String name = local.variable().name();
      checker.problems.add(
          span,
          "'" + name + "' cannot be assigned",
          scope.member(name) != null
              ? "write 'self." + name + "' for the attribute"
              : "only attributes and 'let' variables can");
    } else {
      checker.problems.add(
          span,
          "this cannot be assigned",
          target.type().isCollection() ? "assign to each element, with 'for'" : null);
    }
    return null;
  }

  private void assign(Expr place, Expr value) {
    if (place instanceof Expr.Part part) {
      assign(
          part.target(),
          new Expr.Apply(
              Op.WITH,
              part.target().type(),
              part.target(),
              new Expr.Constant(part.name(), Scalar.STRING),
              value));
    } else if (place instanceof Expr.Apply entry) {
      Expr map = entry.argument(0);
      change(map, true, new Expr.Apply(Op.MAP_OF, map.type(), entry.argument(1), value));
    } else if (place instanceof Expr.Read read) {
      out.add(new Stmt.Write(read.target(), read.field(), Stmt.Mode.SET, value, node.span()));
    } else {
      Variable variable = ((Expr.Local) place).variable();
      checker.coercion.noteValue(variable, value);
      out.add(new Stmt.Store(variable, value));
    }
  }
}
