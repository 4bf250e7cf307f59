package dev.tenet.internal.engine.drl.values;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.drools.model.operators.ContainsOperator;
import org.jspecify.annotations.Nullable;

/**
 * Java's comparisons and look-ups, made blind to how a value is boxed. Each stands in for the
 * method of its name, and takes that method's receiver first. A class of each compiled schema
 * extends this one with the orders of its enums.
 */
public abstract class ByValue {
  protected ByValue() {}

  /** In place of {@code ==}. Whatever is not a plain value is still compared by identity. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean same(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return a == b;
    }
    if (isWhole(a) && isWhole(b)) {
      return ((Number) a).longValue() == ((Number) b).longValue();
    }
    if (isNumber(a) && isNumber(b)) {
      return (isFinite(a) && isFinite(b) && (a instanceof BigDecimal || b instanceof BigDecimal))
          ? new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString())) == 0
          : ((Number) a).doubleValue() == ((Number) b).doubleValue();
    }
    return a == b || (isPlain(a) && a.equals(b));
  }

  /** In place of {@code Objects.equals}. */
  public static boolean equal(@Nullable Object a, @Nullable Object b) {
    if (Objects.equals(a, b)) {
      return true;
    }
    if (a instanceof List<?> left && b instanceof List<?> right && left.size() == right.size()) {
      Iterator<?> others = right.iterator();
      return left.stream().allMatch(element -> equal(element, others.next()));
    }
    if (a instanceof Set<?> left && b instanceof Set<?> right) {
      return left.size() == right.size() && containsAll(left, right) && containsAll(right, left);
    }
    return isWhole(a) && isWhole(b) && same(a, b);
  }

  /** In place of {@code a.equals(b)}, which throws if {@code a} is null. */
  public static boolean isEqual(Object a, @Nullable Object b) {
    return a.equals(b) || equal(a, b);
  }

  /** In place of Drools' operator 'contains', which also takes arrays, text and null. */
  public static boolean holds(@Nullable Object container, @Nullable Object value) {
    if (container instanceof Collection<?> elements) {
      return contains(elements, value);
    }
    return (container != null && container.getClass().isArray() && isWhole(value))
        ? IntStream.range(0, Array.getLength(container))
            .anyMatch(at -> same(Array.get(container, at), value))
        : ContainsOperator.INSTANCE.eval(container, value);
  }

  public static boolean isMember(@Nullable Object value, @Nullable Object container) {
    return holds(container, value);
  }

  public static boolean contains(Collection<?> elements, @Nullable Object value) {
    return isWhole(value) ? heldAs(value, elements::contains) != null : elements.contains(value);
  }

  public static boolean containsAll(Collection<?> elements, Collection<?> values) {
    return values.stream().allMatch(value -> contains(elements, value));
  }

  public static int indexOf(List<?> elements, @Nullable Object value) {
    Object held = heldAs(value, elements::contains);
    return elements.indexOf(held == null ? value : held);
  }

  public static int lastIndexOf(List<?> elements, @Nullable Object value) {
    Object held = heldAs(value, elements::contains);
    return elements.lastIndexOf(held == null ? value : held);
  }

  public static boolean remove(Collection<?> elements, @Nullable Object value) {
    Object held = heldAs(value, elements::contains);
    return (held != null || !isWhole(value)) && elements.remove(held == null ? value : held);
  }

  public static boolean removeAll(Collection<?> elements, Collection<?> values) {
    return elements.removeAll(elements.stream().filter(each -> contains(values, each)).toList());
  }

  public static boolean retainAll(Collection<?> elements, Collection<?> values) {
    return elements.retainAll(elements.stream().filter(each -> contains(values, each)).toList());
  }

  public static int frequency(Collection<?> elements, @Nullable Object value) {
    return (int) elements.stream().filter(each -> equal(each, value)).count();
  }

  public static boolean disjoint(Collection<?> some, Collection<?> others) {
    return some.stream().noneMatch(each -> contains(others, each));
  }

  public static boolean containsKey(Map<?, ?> map, @Nullable Object key) {
    return isWhole(key) ? heldAs(key, map::containsKey) != null : map.containsKey(key);
  }

  public static boolean containsValue(Map<?, ?> map, @Nullable Object value) {
    return contains(map.values(), value);
  }

  public static <V> @Nullable V get(Map<?, V> map, @Nullable Object key) {
    return isAbsentNumber(map, key) ? null : map.get(keyIn(map, key));
  }

  public static <V> @Nullable V getOrDefault(
      Map<?, V> map, @Nullable Object key, @Nullable V otherwise) {
    return isAbsentNumber(map, key) ? otherwise : map.getOrDefault(keyIn(map, key), otherwise);
  }

  public static <V> @Nullable V remove(Map<?, V> map, @Nullable Object key) {
    return isAbsentNumber(map, key) ? null : map.remove(keyIn(map, key));
  }

  private static boolean isAbsentNumber(Map<?, ?> map, @Nullable Object key) {
    return isWhole(key) && !containsKey(map, key);
  }

  private static @Nullable Object keyIn(Map<?, ?> map, @Nullable Object key) {
    return isWhole(key) ? heldAs(key, map::containsKey) : key;
  }

  /** The box in which a collection holds a whole number; null if it does not. */
  private static @Nullable Object heldAs(@Nullable Object value, Predicate<Object> isHeld) {
    if (!(value instanceof Number number) || !isWhole(number)) {
      return null;
    }
    for (Number box :
        List.<Number>of(number, number.longValue(), number.intValue(), number.shortValue())) {
      if (box.longValue() == number.longValue() && isHeldAs(box, isHeld)) {
        return box;
      }
    }
    return null;
  }

  private static boolean isHeldAs(Number box, Predicate<Object> isHeld) {
    try {
      return isHeld.test(box);
    } catch (ClassCastException e) {
      // This is how a sorted collection says that it holds another kind of box.
      return false;
    }
  }

  private static boolean isWhole(@Nullable Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  private static boolean isNumber(Object value) {
    return isWhole(value)
        || value instanceof BigDecimal
        || value instanceof Double
        || value instanceof Float;
  }

  private static boolean isFinite(Object number) {
    return number instanceof BigDecimal || Double.isFinite(((Number) number).doubleValue());
  }

  private static boolean isPlain(Object value) {
    return value instanceof String
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof LocalDate
        || value instanceof Instant
        || value instanceof Duration
        || value instanceof Record;
  }
}
