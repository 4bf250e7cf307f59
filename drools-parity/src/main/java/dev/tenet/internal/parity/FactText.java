package dev.tenet.internal.parity;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes facts field by field, so that those of different class loaders can be compared. */
public final class FactText {
  /** A fact, what it refers to, and what that refers to. The bound also ends cycles. */
  private static final int DEPTH = 3;

  private FactText() {}

  public static List<String> sorted(Collection<?> facts) {
    return facts.stream().map(fact -> text(fact, DEPTH)).sorted().toList();
  }

  @SuppressWarnings("JavaUtilDate") // Facts have them, and toInstant() fails on those of SQL.
  private static String text(@Nullable Object value, int depth) {
    if (value == null) {
      return "null";
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Date date) {
      return "Date(" + date.getTime() + ")";
    } else if (value instanceof Map<?, ?> map) {
      return list(
          map.entrySet().stream()
              .map(entry -> text(entry.getKey(), depth) + ": " + text(entry.getValue(), depth))
              .sorted());
    } else if (value instanceof Collection<?> elements) {
      Stream<String> texts = elements.stream().map(element -> text(element, depth));
      return list(value instanceof Set<?> ? texts.sorted() : texts);
    } else if (value.getClass().isArray()) {
      return list(
          IntStream.range(0, Array.getLength(value))
              .mapToObj(i -> text(Array.get(value, i), depth)));
    }
    String type = value.getClass().getSimpleName();
    if (isOfTheJdk(value.getClass())) {
      // The others, such as a PropertyChangeSupport, print only their address.
      return value instanceof Comparable<?> ? value.toString() : type;
    }
    return depth == 0 ? type : type + fields(value, depth - 1);
  }

  private static Map<String, String> fields(Object object, int depth) {
    Map<String, String> fields = new TreeMap<>();
    for (Class<?> type = object.getClass(); !isOfTheJdk(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
          fields.put(field.getName(), text(read(field, object), depth));
        }
      }
    }
    return fields;
  }

  private static @Nullable Object read(Field field, Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("cannot read " + field, e);
    }
  }

  private static boolean isOfTheJdk(Class<?> type) {
    return type.getModule().isNamed();
  }

  private static String list(Stream<String> texts) {
    return texts.collect(joining(", ", "[", "]"));
  }
}
