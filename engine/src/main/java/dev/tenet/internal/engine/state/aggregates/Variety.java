package dev.tenet.internal.engine.state.aggregates;

import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A running count of different values. Each member contributes a list of them. */
final class Variety extends Accumulator {
  private final KeyTable<Object, Integer> counts = new KeyTable<>();

  @Override
  void count(@Nullable Object values, int weight, Undo undo) {
    for (Object value : values instanceof Collection<?> items ? items : List.of()) {
      Object key = Values.key(value);
      int count = Objects.requireNonNullElse(counts.get(key), 0) + weight;
      counts.put(key, count == 0 ? null : count, undo);
    }
  }

  @Override
  public Object result() {
    return (long) counts.size();
  }
}
