package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import org.jspecify.annotations.Nullable;

/** Checks what is done with maps. */
record MapChecker(ExpressionChecker checker) {
  /** The expression as a map, or null if it is neither that nor a record that can stand for one. */
  static @Nullable Expr asMap(Expr expr) {
    MapType type = Types.asMap(expr.type());
    return type == null
        ? null
        : expr.type().isMap() ? expr : new Expr.Apply(Op.CONVERT, type, expr);
  }

  /** {@code op} is {@code KEYS} or {@code VALUES}. */
  static Expr list(Op op, Expr map) {
    MapType type = (MapType) map.type();
    return new Expr.Apply(
        op, CollectionType.listOf(op == Op.KEYS ? type.key() : type.value()), map);
  }

  Expr check(Node node, Scope scope, String what) {
    Expr given = checker.check(node, scope);
    Expr map = asMap(given);
    return map != null
        ? map
        : given.type() == Scalar.UNKNOWN
            ? given
            : checker.error(
                node.span(), what + " must be a map, but this is " + given.type(), null);
  }

  Expr entry(Expr map, Node.Index node, Scope scope) {
    return node.keys().size() != 1
        ? checker.error(
            node.span(), "[ ] after a map takes one key, but is given " + node.keys().size(), null)
        : new Expr.Apply(
            Op.ENTRY,
            map.type().itemOrSelf(),
            map,
            key(map, checker.value(node.keys().get(0), scope), node.keys().get(0).span()));
  }

  Expr hasKey(Expr map, Expr key, Span span) {
    return new Expr.Apply(Op.HAS_KEY, Scalar.BOOL, map, key(map, key, span));
  }

  /** What {@code -=} takes out: one key, a collection of them, or those of a map. */
  Expr keys(Expr map, Expr given, Span span) {
    Type keys = CollectionType.listOf(((MapType) map.type()).key());
    return given.type().isMap()
        ? keys(map, list(Op.KEYS, given), span)
        : given.type().isCollection()
            ? checker.coercion.to(given, keys, span, "the keys")
            : new Expr.Apply(Op.LIST, keys, key(map, given, span));
  }

  private Expr key(Expr map, Expr key, Span span) {
    return checker.coercion.to(key, ((MapType) map.type()).key(), span, "the key");
  }
}
