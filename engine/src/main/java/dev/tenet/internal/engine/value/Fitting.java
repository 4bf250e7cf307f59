package dev.tenet.internal.engine.value;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.typing.Types;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a value that no checker has seen to a type. */
public enum Fitting {
  /** Converts as the language does. */
  WIDENING,
  /** Refuses even what the language would round or merge. */
  LOSSLESS;

  /** Throws {@link IllegalArgumentException} with the cause if the value does not fit. */
  public @Nullable Object fit(@Nullable Object value, Type type) {
    if (value == null) {
      return Values.absent(type);
    } else if (fitsAsItIs(value, type)) {
      return value;
    } else if (type instanceof CollectionType collection && value instanceof Collection<?> items) {
      List<?> fitted = items.stream().map(item -> fit(item, collection.element())).toList();
      Collection<?> result = collection.set() ? ValueSet.of(fitted) : fitted;
      return this == LOSSLESS && result.size() < items.size()
          ? unfit(value, type, ", since it has repeats")
          : result;
    } else if (type instanceof MapType map
        && (value instanceof ValueMap || value instanceof Struct)) {
      ValueMap fitted =
          Values.asMap(value, map).map(key -> fit(key, map.key()), each -> fit(each, map.value()));
      return fitted.size() < ((Map<?, ?>) value).size()
          ? unfit(value, type, ", since two of its keys would be the same")
          : fitted;
    } else if (type instanceof StructType struct && value instanceof Struct parts) {
      parts.forEach(
          (name, part) -> {
            if (struct.part(name) == null && (part != null || this == WIDENING)) {
              throw new IllegalArgumentException(
                  struct + " has no part '" + name + "'" + Suggestions.tail(name, struct.names()));
            }
          });
      return new Struct(
          struct.names(),
          IntStream.range(0, struct.names().size())
              .mapToObj(i -> fit(parts.get(struct.names().get(i)), struct.types().get(i)))
              .toArray());
    } else if (type instanceof EnumType choices && value instanceof String text) {
      return choices.values().contains(text)
          ? text
          : unfit(value, type, Suggestions.tail(text, choices.values()));
    } else if (!Types.widens(JavaValues.typeOf(value), type)
        || value instanceof Collection
        || value instanceof Map) {
      return unfit(
          value,
          type,
          value instanceof Double && type == Scalar.DECIMAL
              ? "; pass a BigDecimal, since a double is not exact"
              : "");
    } else if (type == Scalar.DOUBLE && !(value instanceof Double)) {
      double near = ((Number) value).doubleValue();
      boolean fits =
          Double.isFinite(near)
              && (this == WIDENING
                  || BigDecimal.valueOf(near).compareTo(new BigDecimal(value.toString())) == 0);
      return fits ? (Object) near : unfit(value, type, ", since it would be rounded");
    }
    return Values.convert(value, type);
  }

  /** The commonest cases, which need no conversion. */
  private static boolean fitsAsItIs(Object value, Type type) {
    if (type instanceof ClassDef wanted) {
      return value instanceof Identified object && object.type().isA(wanted);
    }
    return (type == Scalar.INT && value instanceof Long)
        || (type == Scalar.STRING && value instanceof String)
        || (type == Scalar.DECIMAL && value instanceof BigDecimal);
  }

  private static Object unfit(Object value, Type type, String why) {
    throw new IllegalArgumentException(Text.brief(value) + " is not a value of type " + type + why);
  }
}
