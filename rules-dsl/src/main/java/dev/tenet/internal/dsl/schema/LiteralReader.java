package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.typing.Literals;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a literal, such as a {@code default}, from its YAML, by the declared type. */
final class LiteralReader {
  private final Draft draft;

  private final String advice;

  /** {@code advice} is for one who has written an expression. */
  LiteralReader(Draft draft, String advice) {
    this.draft = draft;
    this.advice = advice;
  }

  Expr read(Yaml node, Type type) {
    if (type instanceof CollectionType collection && node instanceof Yaml.Sequence list) {
      List<Expr> items =
          list.items().stream().map(item -> read(item, collection.element())).toList();
      return new Expr.Apply(
          Op.CONVERT,
          type,
          new Expr.Apply(Op.LIST, items, CollectionType.listOf(collection.element()), null));
    }
    if (type instanceof MapType map && node instanceof Yaml.Mapping given) {
      List<Expr> parts = new ArrayList<>();
      Set<@Nullable Object> keys = new HashSet<>();
      for (Yaml.Entry entry : given.entries().values()) {
        Expr key = read(entry.key(), map.key());
        Object known = key instanceof Expr.Constant constant ? constant.value() : null;
        if (entry.key().isNull()
            || (known != null
                && !keys.add(
                    known instanceof BigDecimal number ? number.stripTrailingZeros() : known))) {
          draft.problems.add(
              entry.key().span(), "the keys of a map must differ, and cannot be null");
        }
        parts.add(key);
        parts.add(read(entry.value(), map.value()));
      }
      return new Expr.Apply(Op.MAP_OF, parts, map, null);
    }
    if (type instanceof StructType struct && node instanceof Yaml.Mapping) {
      Section parts = Section.of(node, "the struct " + struct, struct.names(), draft.problems);
      List<Expr> values = new ArrayList<>();
      for (String name : struct.names()) {
        Yaml part = parts.get(name);
        values.add(
            part == null ? Expr.Constant.NULL : read(part, requireNonNull(struct.part(name))));
      }
      return new Expr.Apply(Op.CONVERT, type, new Expr.Apply(Op.RECORD, values, type, null));
    }
    if (type == Scalar.UNKNOWN
        || (node instanceof Yaml.Scalar scalar && scalar.isNull() && !type.hasRows())) {
      return Expr.Constant.NULL;
    }
    String text = node instanceof Yaml.Scalar scalar ? scalar.text() : null;
    Object value = text == null ? null : Literals.parse(text, type, draft.schema.zone());
    if (value == null) {
      String hint =
          type instanceof EnumType choices && text != null
              ? Suggestions.hint(text, choices.values())
              : type == Scalar.BOOL ? "write true or false" : advice;
      draft.problems.add(
          node.span(),
          (text == null ? node.kind() : "'" + text + "'") + " is not a value of type " + type,
          hint);
    }
    return new Expr.Constant(value, type);
  }
}
