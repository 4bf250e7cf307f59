package dev.tenet.internal.engine.value;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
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

  @Nullable Object at(int index) {
    return values[index];
  }

  /** A copy in which one part is replaced or added. */
  public Struct with(String name, @Nullable Object value) {
    int index = names.indexOf(name);
    @Nullable Object[] changed =
        Arrays.copyOf(values, values.length + (index < 0 ? 1 : 0), Object[].class);
    changed[index < 0 ? values.length : index] = value;
    return new Struct(
        index < 0 ? Stream.concat(names.stream(), Stream.of(name)).toList() : names, changed);
  }

  /** A copy with more parts. {@code allNames} starts with the present ones. */
  public Struct extended(List<String> allNames, @Nullable Object[] more) {
    @Nullable Object[] all = Arrays.copyOf(values, allNames.size(), Object[].class);
    System.arraycopy(more, 0, all, values.length, more.length);
    return new Struct(allNames, all);
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super @Nullable Object> action) {
    for (int i = 0; i < values.length; i++) {
      action.accept(names.get(i), values[i]);
    }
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

  public Struct map(UnaryOperator<@Nullable Object> change) {
    return new Struct(names, Stream.of(values).map(change).toArray());
  }
}
