package dev.tenet.internal.spring.handlers;

import dev.tenet.Hook;
import dev.tenet.ObjectRef;
import dev.tenet.Ref;
import dev.tenet.Schema;
import dev.tenet.TypedValue;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Tests whether a Java type fits a type of the schema, and tells of each place where it does not.
 */
record Fit(Schema schema, Direction direction, Consumer<String> problems) {
  enum Direction {
    TO_JAVA,
    FROM_JAVA
  }

  private static final Set<Class<?>> WHOLE =
      Set.of(Long.class, Integer.class, Short.class, Byte.class);

  void check(String place, Hook.Type type, ResolvableType java) {
    Class<?> raw = ClassUtils.resolvePrimitiveIfNecessary(java.toClass());
    if (raw == Object.class || type.javaClass() == Object.class) {
      return;
    }
    if (raw.isEnum() && !type.choices().isEmpty()) {
      checkEnum(place, type, raw);
    } else if (type.isStruct() && raw.isRecord()) {
      checkRecord(place, type.parts(), raw);
    } else if (!(type.javaClass() == ObjectRef.class
        ? namesObject(type, java)
        : holds(type.javaClass(), raw))) {
      problems.accept(
          type.javaClass() == ObjectRef.class && simple(java).equals(type.name())
              ? "%s cannot be a live %s, since a handler runs outside any transaction; use %s"
                  .formatted(place, type.name(), advice(type))
              : "%s is %s in Java, but %s in the schema; use %s"
                  .formatted(place, simple(java), type.name(), advice(type)));
    } else if (type.isStruct()) {
      type.parts()
          .forEach((name, part) -> check(place + "." + name, part, java.asMap().getGeneric(1)));
    } else {
      ResolvableType generic =
          java.as(type.javaClass() == Map.class ? Map.class : Collection.class);
      int index = 0;
      for (Map.Entry<String, Hook.Type> part : type.parts().entrySet()) {
        check(
            "each " + part.getKey() + " of " + place, part.getValue(), generic.getGeneric(index++));
      }
    }
  }

  /** A record may leave out parts. */
  void checkRecord(String place, Map<String, Hook.Type> parts, Class<?> record) {
    for (RecordComponent component : record.getRecordComponents()) {
      String name = record.getSimpleName() + "." + component.getName();
      Hook.Type part = parts.get(Arguments.nameAmong(parts, component.getName()));
      if (part == null) {
        problems.accept(
            "%s has the component %s, but the schema has only %s there"
                .formatted(place, name, parts.keySet()));
      } else {
        check(name, part, ResolvableType.forType(component.getGenericType()));
      }
    }
  }

  private void checkEnum(String place, Hook.Type type, Class<?> java) {
    List<?> constants =
        Stream.of(java.getEnumConstants())
            .map(
                each ->
                    each instanceof TypedValue typed ? typed.untyped() : ((Enum<?>) each).name())
            .toList();
    if (!(direction == Direction.TO_JAVA
        ? constants.containsAll(type.choices())
        : type.choices().containsAll(constants))) {
      problems.accept(
          "%s has the values %s in Java, but %s in the schema"
              .formatted(place, constants, type.choices()));
    }
  }

  private boolean holds(Class<?> value, Class<?> java) {
    if (direction == Direction.TO_JAVA) {
      return java.isAssignableFrom(value)
          || (value == Long.class && (java == Integer.class || java == BigDecimal.class));
    }
    return value.isAssignableFrom(java)
        || ((value == Long.class || value == BigDecimal.class) && WHOLE.contains(java))
        || (value == Double.class && Number.class.isAssignableFrom(java))
        || (Collection.class.isAssignableFrom(value) && Collection.class.isAssignableFrom(java));
  }

  private boolean namesObject(Hook.Type type, ResolvableType java) {
    if (java.toClass() != Ref.class) {
      return java.toClass() == ObjectRef.class;
    }
    String named = java.getGeneric().toClass().getSimpleName();
    return !schema.classes().containsAll(List.of(named, type.name()))
        || (direction == Direction.TO_JAVA ? isA(type.name(), named) : isA(named, type.name()));
  }

  private boolean isA(String className, String ancestor) {
    return className.equals(ancestor)
        || schema.describe(className).parents().stream().anyMatch(parent -> isA(parent, ancestor));
  }

  private static String advice(Hook.Type type) {
    if (type.javaClass() == ObjectRef.class) {
      return "ObjectRef, or Ref<" + type.name() + ">";
    }
    return type.isStruct()
        ? "a record, or Map"
        : type.javaClass().getSimpleName() + (type.choices().isEmpty() ? "" : ", or an enum");
  }

  private static String simple(ResolvableType java) {
    return java.toString().replaceAll("\\w+[.$]", "");
  }
}
