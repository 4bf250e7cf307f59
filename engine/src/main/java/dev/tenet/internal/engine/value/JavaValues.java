package dev.tenet.internal.engine.value;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.ObjectRef;
import dev.tenet.TypedValue;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.typing.Types;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes in the application's Java values. Bad ones throw {@link IllegalArgumentException}. */
public final class JavaValues {
  private static final Map<Class<?>, Type> SCALARS =
      Map.of(
          String.class,
          Scalar.STRING,
          Long.class,
          Scalar.INT,
          BigDecimal.class,
          Scalar.DECIMAL,
          Double.class,
          Scalar.DOUBLE,
          Boolean.class,
          Scalar.BOOL,
          LocalDate.class,
          Scalar.DATE,
          Instant.class,
          Scalar.INSTANT,
          Duration.class,
          Scalar.DURATION,
          Activation.class,
          Scalar.ACTIVATION);

  private JavaValues() {}

  /** An immutable copy in the engine's own form. {@code objects} is asked about anything else. */
  public static @Nullable Object normalize(
      @Nullable Object value, Function<Object, @Nullable Identified> objects) {
    return normalize(value, objects, other -> null);
  }

  /** The same, where {@code others} gives the engine's form of further types, or null. */
  public static @Nullable Object normalize(
      @Nullable Object value,
      Function<Object, @Nullable Identified> objects,
      Function<Object, @Nullable Object> others) {
    if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return ((Number) value).longValue();
    } else if (value instanceof Double || value instanceof Float || value instanceof BigDecimal) {
      try {
        return value instanceof BigDecimal decimal
            ? Arithmetic.plain(decimal)
            : (Object) Arithmetic.finite(((Number) value).doubleValue());
      } catch (Refusal outOfRange) {
        throw new IllegalArgumentException(
            "the number is out of range: a double is finite, and a decimal has at most "
                + Arithmetic.MAX_DIGITS
                + " digits",
            outOfRange);
      }
    } else if (value == null
        || value instanceof Long
        || value instanceof String
        || value instanceof Identified
        || SCALARS.containsKey(value.getClass())) {
      return value;
    } else if (value instanceof TypedValue typed) {
      return normalize(typed.untyped(), objects, others);
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Collection<?> items) {
      List<?> copy = items.stream().map(item -> normalize(item, objects, others)).toList();
      return value instanceof Set ? ValueSet.of(copy) : copy;
    } else if (value instanceof Map<?, ?> entries
        && (value instanceof ValueMap
            || entries.keySet().stream()
                .anyMatch(
                    key ->
                        key == null
                            || key instanceof Identified
                            || key instanceof ObjectRef
                            || key instanceof TypedValue
                            || objects.apply(key) != null))) {
      return ValueMap.of(entries.entrySet().stream().map(entry -> entry(entry, objects, others)));
    } else if (value instanceof Map<?, ?> parts) {
      // Where a map is wanted, these names are read as its keys.
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      parts.forEach(
          (name, part) -> copy.put(String.valueOf(name), normalize(part, objects, others)));
      return Struct.copyOf(copy);
    }
    Identified object = objects.apply(value);
    Object converted = object == null ? others.apply(value) : null;
    if (converted != null) {
      return converted;
    }
    if (object == null && value instanceof Record struct && !(value instanceof ObjectRef)) {
      return normalize(parts(struct), objects, others);
    }
    if (object == null) {
      throw new IllegalArgumentException(
          value instanceof ObjectRef
              ? value + " does not exist"
              : "a "
                  + value.getClass().getName()
                  + " is not a value; use String, Long, BigDecimal, Double, Boolean, LocalDate, Instant, Duration, Entity, or a List, Set or Map of them");
    }
    return object;
  }

  private static Struct entry(
      Map.Entry<?, ?> entry,
      Function<Object, @Nullable Identified> objects,
      Function<Object, @Nullable Object> others) {
    if (entry.getKey() == null) {
      throw new IllegalArgumentException("the key of a map cannot be null");
    }
    return ValueMap.entry(
        normalize(entry.getKey(), objects, others), normalize(entry.getValue(), objects, others));
  }

  private static Map<String, @Nullable Object> parts(Record struct) {
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    for (RecordComponent part : struct.getClass().getRecordComponents()) {
      try {
        Method accessor = part.getAccessor();
        accessor.trySetAccessible();
        parts.put(JavaNaming.unescaped(part.getName()), accessor.invoke(struct));
      } catch (ReflectiveOperationException e) {
        throw new IllegalArgumentException(
            "cannot read '" + part.getName() + "' of " + struct.getClass().getName(), e);
      }
    }
    return parts;
  }

  /** The narrowest type of a normalized value. */
  public static Type typeOf(@Nullable Object value) {
    if (value instanceof Identified object) {
      return object.type();
    } else if (value instanceof Struct struct) {
      Map<String, Type> parts = new LinkedHashMap<>();
      struct.forEach((name, part) -> parts.put(name, typeOf(part)));
      return StructType.record(parts);
    } else if (value instanceof ValueMap map) {
      return new MapType(typeOf(map.keys()).elementOrSelf(), typeOf(map.values()).elementOrSelf());
    } else if (value instanceof Collection<?> items) {
      Type element = Scalar.NULL;
      for (Object item : items) {
        element = Types.join(element, typeOf(item));
        if (element == null) {
          throw new IllegalArgumentException(
              "the elements of " + Text.brief(value) + " are not of one type");
        }
      }
      return new CollectionType(value instanceof ValueSet, element);
    }
    return value == null ? Scalar.NULL : requireNonNull(SCALARS.get(value.getClass()));
  }
}
