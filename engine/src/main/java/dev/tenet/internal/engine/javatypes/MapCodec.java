package dev.tenet.internal.engine.javatypes;

import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A map. Null is stored as an empty one. */
final class MapCodec extends Codec {
  private static final List<Supplier<Map<Object, @Nullable Object>>> KINDS =
      List.of(LinkedHashMap::new, TreeMap::new, ConcurrentHashMap::new);

  private final Codec keys;
  private final Codec values;
  private final Supplier<Map<Object, @Nullable Object>> empty;

  private MapCodec(Codec keys, Codec values, Supplier<Map<Object, @Nullable Object>> empty) {
    super("map<" + keys.type() + ", " + values.type() + ">");
    this.keys = keys;
    this.values = values;
    this.empty = empty;
  }

  /** Null if there is no telling how to make a map of that class. */
  static @Nullable Codec of(Class<?> declared, Type keyType, Codec keys, Codec values) {
    Supplier<Map<Object, @Nullable Object>> empty =
        declared == EnumMap.class && keyType instanceof Class<?> constants
            ? () -> enumMap(constants)
            : KINDS.stream()
                .filter(kind -> declared.isInstance(kind.get()))
                .findFirst()
                .orElse(null);
    return empty == null ? null : new MapCodec(keys, values, empty);
  }

  @SuppressWarnings("unchecked") // The field's declaration says that it is an enum.
  private static <E extends Enum<E>> Map<Object, @Nullable Object> enumMap(Class<?> constants) {
    return (Map<Object, @Nullable Object>) (Map<?, ?>) new EnumMap<>((Class<E>) constants);
  }

  @Override
  Object absent() {
    return ValueMap.EMPTY;
  }

  @Override
  Object store(Object java, Links links) {
    List<Struct> entries = new ArrayList<>();
    ((Map<?, ?>) java)
        .forEach(
            (key, value) -> {
              if (key == null) {
                throw new IllegalArgumentException("the key of a map cannot be null");
              }
              entries.add(ValueMap.entry(keys.store(key, links), values.toStored(value, links)));
            });
    ValueMap stored = ValueMap.of(entries.stream());
    if (stored.size() < entries.size()) {
      throw new IllegalArgumentException("two of its keys would be the same, as 1.0 and 1.00 are");
    }
    return stored;
  }

  @Override
  Object load(Object stored, Links links) {
    Map<Object, @Nullable Object> loaded = empty.get();
    ((ValueMap) stored)
        .forEach(
            (key, value) -> {
              Object javaKey = keys.load(key, links);
              Object javaValue = values.toJava(value, links);
              try {
                loaded.put(javaKey, javaValue);
              } catch (RuntimeException e) {
                throw new IllegalArgumentException(
                    "its Java map does not take this entry: " + e, e);
              }
            });
    return loaded;
  }

  @Override
  boolean same(Object java, Object stored, Links links) {
    ValueMap others = (ValueMap) stored;
    if (((Map<?, ?>) java).size() != others.size()) {
      return false;
    }
    for (Map.Entry<?, ?> entry : ((Map<?, ?>) java).entrySet()) {
      Object key =
          entry.getKey() == null
              ? null
              : keys.holdsObjects()
                  ? links.known(entry.getKey())
                  : keys.store(entry.getKey(), links);
      Struct other = key == null ? null : others.find(key);
      if (other == null || !values.matches(entry.getValue(), ValueMap.valueOf(other), links)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isNarrow() {
    return keys.isNarrow() || values.isNarrow();
  }

  @Override
  public boolean holdsObjects() {
    return keys.holdsObjects() || values.holdsObjects();
  }

  @Override
  public void eachInstance(Object java, Consumer<Object> visit) {
    ((Map<?, ?>) java)
        .forEach(
            (key, value) -> {
              if (key != null) {
                keys.eachInstance(key, visit);
              }
              if (value != null) {
                values.eachInstance(value, visit);
              }
            });
  }
}
