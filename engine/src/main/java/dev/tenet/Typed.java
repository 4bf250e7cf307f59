package dev.tenet;

import dev.tenet.internal.engine.api.TypedValues;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the values of queries, messages and host functions the Java types that you ask for: a
 * generated type, a {@link Ref}, a number that holds the value exactly, or a record of your own
 * whose components are named as the value's parts. A value that does not fit throws {@link
 * IllegalArgumentException}.
 */
public final class Typed {
  private Typed() {}

  /** Null for null, unless the type is primitive. */
  @SuppressWarnings("unchecked") // Class.cast would refuse a primitive type.
  public static <T> @Nullable T value(@Nullable Object value, Class<T> type) {
    return (T) TypedValues.convert(value, type);
  }

  /** The same for a type that may have arguments, such as that of a method's parameter. */
  public static @Nullable Object value(@Nullable Object value, Type type) {
    return TypedValues.convert(value, type);
  }

  /** An unmodifiable copy of a collection. Null gives no element, and a single value one. */
  @SuppressWarnings("unchecked")
  public static <T> List<T> list(@Nullable Object values, Class<T> element) {
    return (List<T>) TypedValues.list(values, element);
  }
}
