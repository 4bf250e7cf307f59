package dev.tenet.internal.engine.value;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.typing.Literals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Equality, order and conversion, as the language defines them. */
public final class Values {
  private static final Object NULL_KEY = new Object();
  private static final int MOST_DIGITS_STRIPPED_SINGLY = 100;

  private Values() {}

  /**
   * Whether it is one of the common values that have no parts. Asking this first saves the JVM's
   * slow search for the interface {@link Collection}.
   */
  public static boolean isSimple(@Nullable Object value) {
    return value == null
        || value instanceof Number
        || value instanceof Identified
        || value instanceof String
        || value instanceof Boolean;
  }

  /** A hash key that equal values of one type share. */
  public static Object key(@Nullable Object value) {
    if (value == null) {
      return NULL_KEY;
    } else if (value instanceof BigDecimal decimal) {
      return stripped(decimal);
    } else if (isSimple(value)) {
      return value;
    } else if (value instanceof Struct struct) {
      return struct.map(Values::key);
    } else if (value instanceof ValueMap map) {
      return map.stream().map(Values::key).collect(Collectors.toSet());
    } else if (value instanceof Collection<?> items) {
      List<Object> keys = items.stream().map(Values::key).toList();
      return value instanceof ValueSet ? new HashSet<>(keys) : keys;
    }
    return value;
  }

  /** Java strips one zero at a time, which takes seconds on a decimal of the largest size. */
  private static BigDecimal stripped(BigDecimal decimal) {
    int zeros = 0;
    if (decimal.precision() > MOST_DIGITS_STRIPPED_SINGLY) {
      String digits = decimal.unscaledValue().toString();
      while (digits.charAt(digits.length() - 1 - zeros) == '0') {
        zeros++;
      }
    }
    return decimal.setScale(decimal.scale() - zeros, RoundingMode.UNNECESSARY).stripTrailingZeros();
  }

  public static boolean equal(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return a == b;
    }
    return (a instanceof BigDecimal x && b instanceof BigDecimal y)
        ? x.compareTo(y) == 0
        : key(a).equals(key(b));
  }

  /** Whether nothing can tell the two apart, not even a decimal's scale or a set's order. */
  public static boolean identical(@Nullable Object a, @Nullable Object b) {
    if (isSimple(a) || isSimple(b)) {
      return Objects.equals(a, b);
    }
    if (a instanceof ValueMap x && b instanceof ValueMap y) {
      return identical(x.entries(), y.entries());
    }
    if (a instanceof Struct x && b instanceof Struct y) {
      return identical(x.values(), y.values());
    }
    if (a instanceof Collection<?> x && b instanceof Collection<?> y) {
      int shared = x.size() == y.size() && x instanceof Freezable slice ? slice.sharedStart(y) : 0;
      if (shared > 0 && shared < x.size() && !identical(at(x, shared), at(y, shared))) {
        return false;
      }
      Iterator<?> others = y.iterator();
      return x.size() == y.size()
          && (shared == x.size() || x.stream().allMatch(item -> identical(item, others.next())));
    }
    return Objects.equals(a, b);
  }

  /** The element at a position that the collection has. */
  public static @Nullable Object at(Collection<?> items, int index) {
    return (items instanceof List<?> list
            ? list
            : items instanceof Freezable live ? live.frozen() : new ArrayList<>(items))
        .get(index);
  }

  public static boolean contains(Collection<?> items, @Nullable Object item) {
    return items instanceof Indexed
        ? items.contains(item)
        : items.stream().anyMatch(other -> equal(other, item));
  }

  public static List<@Nullable Object> distinct(Collection<?> items) {
    Set<Object> seen = new HashSet<>();
    List<@Nullable Object> distinct = new ArrayList<>();
    items.stream().filter(item -> seen.add(key(item))).forEach(distinct::add);
    return distinct;
  }

  /** The items that are left after taking out one equal item for each of {@code removed}. */
  public static List<@Nullable Object> minus(Collection<?> items, Collection<?> removed) {
    Map<Object, Integer> owed = new HashMap<>();
    removed.forEach(item -> owed.merge(key(item), 1, Integer::sum));
    List<@Nullable Object> left = new ArrayList<>();
    items.stream().filter(item -> owed.merge(key(item), -1, Integer::sum) < 0).forEach(left::add);
    return left;
  }

  /** The order of values of an ordered type. */
  @SuppressWarnings("unchecked") // The checker admits only comparable types.
  public static Comparator<Object> order(Type type) {
    return type instanceof EnumType choices
        ? Comparator.comparingInt(value -> choices.values().indexOf(value))
        : (a, b) -> ((Comparable<Object>) a).compareTo(b);
  }

  /** An immutable copy of a collection, as a value of the type. */
  public static Collection<@Nullable Object> snapshot(Collection<?> items, Type type) {
    List<@Nullable Object> copy =
        items instanceof Freezable live
            ? live.frozen()
            : Collections.unmodifiableList(new ArrayList<>(items));
    return type instanceof CollectionType collection && collection.set()
        ? ValueSet.over(copy)
        : copy;
  }

  /** The elements of a collection or the entries of a map; null for any other value. */
  public static @Nullable Collection<?> rows(@Nullable Object value) {
    return value instanceof ValueMap map
        ? map.entries()
        : (!isSimple(value) && value instanceof Collection<?> items) ? items : null;
  }

  /** What null stands for in a type: a collection or a map is empty instead. */
  public static @Nullable Object absent(Type type) {
    return type instanceof CollectionType
        ? snapshot(List.of(), type)
        : type instanceof MapType ? ValueMap.EMPTY : null;
  }

  /** Widens a value whose type the checker has let through. */
  public static @Nullable Object convert(@Nullable Object value, Type type) {
    if (value == null) {
      return absent(type);
    } else if (type == Scalar.DECIMAL && value instanceof Long whole) {
      return BigDecimal.valueOf(whole);
    } else if (type == Scalar.DOUBLE) {
      return Arithmetic.finite(((Number) value).doubleValue());
    } else if (type instanceof EnumType choices && !choices.values().contains(value)) {
      throw Refusal.error(
          choices
              + " has no value "
              + Text.literal(value)
              + Suggestions.tail(value.toString(), choices.values()));
    } else if (type instanceof CollectionType collection) {
      List<?> items =
          ((Collection<?>) value)
              .stream().map(item -> convert(item, collection.element())).toList();
      return collection.set() ? ValueSet.of(items) : items;
    } else if (type instanceof MapType map) {
      ValueMap converted =
          asMap(value, map).map(key -> convert(key, map.key()), each -> convert(each, map.value()));
      if (converted.size() < ((Map<?, ?>) value).size()) {
        throw Refusal.error(Text.brief(value) + " has one key of a " + map + " twice");
      }
      return converted;
    } else if (type instanceof StructType struct) {
      return new Struct(
          struct.names(),
          IntStream.range(0, struct.names().size())
              .mapToObj(
                  i -> convert(((Struct) value).get(struct.names().get(i)), struct.types().get(i)))
              .toArray());
    }
    return value;
  }

  /** A map as it is, or a record whose names are read as keys where they can be. */
  public static ValueMap asMap(Object value, MapType type) {
    return value instanceof Struct parts
        ? ValueMap.of(
            parts.entrySet().stream()
                .map(
                    part ->
                        ValueMap.entry(
                            Objects.requireNonNullElse(
                                Literals.key(part.getKey(), type.key()), part.getKey()),
                            part.getValue())))
        : (ValueMap) value;
  }

  /** Calls {@code found} for each object in a value, at any depth. */
  public static <T extends Identified> void objectsIn(
      @Nullable Object value, Class<T> kind, Consumer<T> found) {
    if (kind.isInstance(value)) {
      found.accept(kind.cast(value));
    } else if (value instanceof Struct struct) {
      objectsIn(struct.values(), kind, found);
    } else if (value instanceof ValueMap map) {
      objectsIn(map.entries(), kind, found);
    } else if (!isSimple(value) && value instanceof Collection<?> items) {
      items.forEach(item -> objectsIn(item, kind, found));
    }
  }

  /**
   * A copy of a value in which each object is replaced. One replaced by null drops out of a
   * collection.
   */
  public static @Nullable Object mapObjects(
      @Nullable Object value, Function<Identified, @Nullable Object> change) {
    if (value instanceof Identified object) {
      return change.apply(object);
    } else if (value instanceof Struct struct) {
      return struct.map(part -> mapObjects(part, change));
    } else if (value instanceof ValueMap map) {
      return ValueMap.of(
          map.stream()
              .flatMap(
                  entry -> {
                    Object key = mapObjects(ValueMap.keyOf(entry), change);
                    Object item = mapObjects(ValueMap.valueOf(entry), change);
                    return key == null || (item == null && ValueMap.valueOf(entry) != null)
                        ? Stream.empty()
                        : Stream.of(ValueMap.entry(key, item));
                  }));
    } else if (!isSimple(value) && value instanceof Collection<?> items) {
      List<@Nullable Object> mapped = new ArrayList<>();
      for (Object item : items) {
        Object replacement = mapObjects(item, change);
        if (replacement != null || item == null) {
          mapped.add(replacement);
        }
      }
      return value instanceof ValueSet
          ? ValueSet.ofDistinct(mapped)
          : Collections.unmodifiableList(mapped);
    }
    return value;
  }

  /** The value with its objects named, so that it can outlive the transaction. */
  public static @Nullable Object detach(@Nullable Object value) {
    return mapObjects(value, Identified::ref);
  }
}
