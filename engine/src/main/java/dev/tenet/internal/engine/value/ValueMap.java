package dev.tenet.internal.engine.value;

import static java.util.Objects.requireNonNull;

import dev.tenet.MapValue;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.engine.state.journal.Entry;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable map that keeps its order, and compares keys as the language does. */
public final class ValueMap extends AbstractMap<Object, @Nullable Object> implements MapValue {
  public static final ValueMap EMPTY = new ValueMap(List.of());
  private static final int MOST_WITHOUT_INDEX = 8;

  private final List<?> entries;
  private volatile @Nullable Map<Object, Struct> index;

  private ValueMap(List<?> entries) {
    this.entries = entries;
  }

  /** Takes over a list of {@link #entry entries} with different keys, which never changes. */
  public static ValueMap over(List<?> entries) {
    return new ValueMap(entries);
  }

  /** Of entries with equal keys, the first gives the key and the place, and the last the value. */
  public static ValueMap of(Stream<Struct> entries) {
    Map<Object, Struct> byKey = new LinkedHashMap<>();
    entries.forEach(
        entry ->
            byKey.merge(
                Values.key(keyOf(entry)),
                entry,
                (first, last) -> entry(keyOf(first), valueOf(last))));
    return new ValueMap(List.copyOf(byKey.values()));
  }

  public static Struct entry(@Nullable Object key, @Nullable Object value) {
    if (key == null) {
      throw Refusal.error("the key of a map cannot be null");
    }
    return Struct.of(MapType.PARTS, key, value);
  }

  public static Object keyOf(@Nullable Object entry) {
    return requireNonNull(((Struct) requireNonNull(entry)).at(0));
  }

  public static @Nullable Object valueOf(@Nullable Object entry) {
    return ((Struct) requireNonNull(entry)).at(1);
  }

  public List<?> entries() {
    return entries;
  }

  public Stream<Struct> stream() {
    return entries.stream().map(Struct.class::cast);
  }

  /** A copy with each key and value replaced. An entry whose key becomes null drops out. */
  public ValueMap map(
      UnaryOperator<@Nullable Object> keys, UnaryOperator<@Nullable Object> values) {
    return of(
        stream()
            .flatMap(
                entry ->
                    Stream.ofNullable(keys.apply(keyOf(entry)))
                        .map(key -> entry(key, values.apply(valueOf(entry))))));
  }

  /** How many entries the next {@link #find} goes over. */
  public int costOfFinding() {
    return index == null ? size() : 1;
  }

  /** The entry with this key. */
  public @Nullable Struct find(@Nullable Object key) {
    Object wanted = Values.key(key instanceof Integer small ? (Object) small.longValue() : key);
    if (size() <= MOST_WITHOUT_INDEX) {
      return stream()
          .filter(entry -> Values.key(keyOf(entry)).equals(wanted))
          .findFirst()
          .orElse(null);
    }
    Map<Object, Struct> known = index;
    if (known == null) {
      known = stream().collect(Collectors.toMap(entry -> Values.key(keyOf(entry)), entry -> entry));
      index = known;
    }
    return known.get(wanted);
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    Struct entry = find(key);
    return entry == null ? null : valueOf(entry);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return find(key) != null;
  }

  @Override
  public int size() {
    return entries.size();
  }

  @Override
  public List<@Nullable Object> values() {
    return new MappedList(entries, ValueMap::valueOf);
  }

  public List<@Nullable Object> keys() {
    return new MappedList(entries, ValueMap::keyOf);
  }

  @Override
  public Set<Entry<Object, @Nullable Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return entries.size();
      }

      @Override
      public Iterator<Entry<Object, @Nullable Object>> iterator() {
        return entries.stream()
            .<Entry<Object, @Nullable Object>>map(
                entry -> new SimpleImmutableEntry<>(keyOf(entry), valueOf(entry)))
            .iterator();
      }
    };
  }
}
