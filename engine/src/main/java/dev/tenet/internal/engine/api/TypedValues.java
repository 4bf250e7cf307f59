package dev.tenet.internal.engine.api;

import dev.tenet.Entity;
import dev.tenet.ObjectRef;
import dev.tenet.Ref;
import dev.tenet.TypedEntity;
import dev.tenet.TypedValue;
import dev.tenet.internal.dsl.javagen.JavaNaming;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.engine.value.Text;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts the values that the engine gives out to the application's types. */
public final class TypedValues {
  private static final ClassValue<Map<Object, Object>> CONSTANTS =
      new ClassValue<>() {
        @Override
        protected Map<Object, Object> computeValue(Class<?> type) {
          Map<Object, Object> byText = new LinkedHashMap<>();
          for (Object constant : type.getEnumConstants()) {
            byText.put(
                constant instanceof TypedValue typed
                    ? typed.untyped()
                    : ((Enum<?>) constant).name(),
                constant);
          }
          return byText;
        }
      };

  private TypedValues() {}

  public static @Nullable Object convert(@Nullable Object value, Type type) {
    if (type instanceof WildcardType wildcard) {
      return convert(value, wildcard.getUpperBounds()[0]);
    }
    Type erased = type instanceof ParameterizedType generic ? generic.getRawType() : type;
    if (!(erased instanceof Class<?> raw) || (value == null && raw.isPrimitive())) {
      throw unfit(value, type);
    }
    if (value == null) {
      return null;
    }
    if (value instanceof Collection<?>
        && (raw == List.class || raw == Collection.class || raw == Set.class)) {
      List<?> items = list(value, argument(type, 0));
      return raw == Set.class ? Collections.unmodifiableSet(new LinkedHashSet<>(items)) : items;
    }
    if (value instanceof Map<?, ?> entries && raw == Map.class) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      entries.forEach(
          (key, item) ->
              copy.put(convert(key, argument(type, 0)), convert(item, argument(type, 1))));
      return Collections.unmodifiableMap(copy);
    }
    return single(value, raw.isPrimitive() ? MethodType.methodType(raw).wrap().returnType() : raw);
  }

  public static List<?> list(@Nullable Object values, Type element) {
    Stream<?> items =
        values instanceof Collection<?> all ? all.stream() : Stream.ofNullable(values);
    return items.map(item -> convert(item, element)).toList();
  }

  private static Type argument(Type type, int index) {
    return type instanceof ParameterizedType generic
        ? generic.getActualTypeArguments()[index]
        : Object.class;
  }

  private static Object single(Object value, Class<?> type) {
    if (type.isInstance(value)) {
      return value;
    } else if (value instanceof Number number) {
      return number(number, type);
    } else if (value instanceof String text && type.isEnum()) {
      return constant(text, type);
    } else if (value instanceof TypedEntity typed) {
      return single(typed.entity(), type);
    } else if (value instanceof Entity entity && (type == Ref.class || type == ObjectRef.class)) {
      return single(entity.ref(), type);
    } else if (value instanceof ObjectRef ref && type == Ref.class) {
      return new Ref<>(ref.className(), ref.id(), ref.label());
    } else if (value instanceof Entity && TypedEntity.class.isAssignableFrom(type)) {
      return generated(value, Entity.class, type);
    } else if (value instanceof Entity entity) {
      return entity.as(type);
    } else if (value instanceof Map<?, ?> parts && type.isRecord()) {
      return TypedValue.class.isAssignableFrom(type)
          ? generated(value, Object.class, type)
          : record(parts, type);
    }
    throw unfit(value, type);
  }

  private static Object number(Number number, Class<?> type) {
    if (type == Double.class) {
      return number.doubleValue();
    } else if (number instanceof Long whole && type == BigDecimal.class) {
      return BigDecimal.valueOf(whole);
    } else if (number instanceof Long whole && type == Integer.class && whole == whole.intValue()) {
      return whole.intValue();
    }
    throw unfit(number, type);
  }

  private static Object constant(String text, Class<?> type) {
    Map<Object, Object> constants = CONSTANTS.get(type);
    Object constant = constants.get(text);
    if (constant == null) {
      throw new IllegalArgumentException(
          type.getSimpleName()
              + " has no value "
              + Text.brief(text)
              + Suggestions.tail(text, constants.keySet().stream().map(String::valueOf).toList()));
    }
    return constant;
  }

  private static Object generated(Object value, Class<?> parameter, Class<?> type) {
    try {
      Method factory = type.getMethod("of", parameter);
      factory.trySetAccessible();
      return factory.invoke(null, value);
    } catch (ReflectiveOperationException e) {
      throw unmade(value, type, e);
    }
  }

  private static Object record(Map<?, ?> parts, Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    Object[] values = Stream.of(components).map(each -> component(parts, each)).toArray();
    try {
      Constructor<?> canonical =
          type.getDeclaredConstructor(
              Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      canonical.trySetAccessible();
      return canonical.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw unmade(parts, type, e);
    }
  }

  private static @Nullable Object component(Map<?, ?> parts, RecordComponent component) {
    String own = component.getName();
    String name = parts.containsKey(own) ? own : JavaNaming.unescaped(own);
    String place = component.getDeclaringRecord().getSimpleName() + "." + own + ": ";
    if (!parts.containsKey(name)) {
      throw new IllegalArgumentException(
          place + "the value has no such part, but has " + Text.brief(List.copyOf(parts.keySet())));
    }
    try {
      return convert(parts.get(name), component.getGenericType());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + e.getMessage(), e);
    }
  }

  private static RuntimeException unmade(
      Object value, Class<?> type, ReflectiveOperationException e) {
    return e instanceof InvocationTargetException && e.getCause() instanceof RuntimeException own
        ? own
        : new IllegalArgumentException(
            "cannot make a " + type.getName() + " of " + Text.brief(value), e);
  }

  private static IllegalArgumentException unfit(@Nullable Object value, Type type) {
    return new IllegalArgumentException(
        Text.brief(value)
            + " does not fit the Java type "
            + (type instanceof Class<?> plain ? plain.getSimpleName() : type.getTypeName()));
  }
}
