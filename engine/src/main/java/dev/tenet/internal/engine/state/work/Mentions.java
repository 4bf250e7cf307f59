package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Values;
import java.util.List;
import java.util.Objects;

/** Counts how often jobs and event history mention each object, whose last values they may need. */
public final class Mentions {
  private final KeyTable<Instance, Integer> counts = new KeyTable<>();

  /** In no particular order. */
  public List<Instance> objects() {
    return counts.keys();
  }

  public int size() {
    return counts.size();
  }

  public boolean contains(Instance object) {
    return counts.get(object) != null;
  }

  void adjust(Object value, boolean add, Undo undo) {
    Values.objectsIn(
        value,
        Instance.class,
        object -> {
          int count = Objects.requireNonNullElse(counts.get(object), 0) + (add ? 1 : -1);
          counts.put(object, count == 0 ? null : count, undo);
        });
  }
}
