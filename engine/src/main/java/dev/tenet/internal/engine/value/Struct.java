package dev.tenet.internal.engine.value;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable struct or record. */
public final class Struct extends AbstractMap<String, @Nullable Object> {
  public static final Struct EMPTY = new Struct(List.of(), new Object[0]);

  private final List<String> names;
  private final @Nullable Object[] values;

  /** Takes over the array. */
  public Struct(List<String> names, @Nullable Object[] values) {
    this.names = names;
    this.values = values;
  }

  public static Struct of(List<String> names, @Nullable Object... values) {
    return new Struct(names, values);
  }

  public static Struct copyOf(Map<String, ? extends @Nullable Object> parts) {
    return new Struct(List.copyOf(parts.keySet()), parts.values().toArray());
  }

  @Override
  public @Nullable Object get(@Nullable Object name) {
    int index = name == null ? -1 : names.indexOf(name);
    return index < 0 ? null : values[index];
  }

  /** A copy in which one part is replaced or added. */
  public Struct with(String name, @Nullable Object value) {
    Map<String, @Nullable Object> parts = new LinkedHashMap<>(this);
    parts.put(name, value);
    return copyOf(parts);
  }

  @Override
  public Collection<@Nullable Object> values() {
    return Collections.unmodifiableList(Arrays.asList(values));
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    Set<Entry<String, @Nullable Object>> entries = new LinkedHashSet<>();
    for (int i = 0; i < values.length; i++) {
      entries.add(new SimpleImmutableEntry<>(names.get(i), values[i]));
    }
    return Collections.unmodifiableSet(entries);
  }

  Struct map(UnaryOperator<@Nullable Object> change) {
    return new Struct(names, Stream.of(values).map(change).toArray());
  }
}
