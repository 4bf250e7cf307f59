package dev.tenet.internal.engine.work;

import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.value.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Counts how often jobs and event history mention each object, whose last values they may need. */
public final class Mentions {
  private Map<Instance, Integer> counts = new HashMap<>();

  public Set<Instance> objects() {
    return counts.keySet();
  }

  void adjust(Object value, boolean add) {
    Values.objectsIn(
        value,
        Instance.class,
        object -> counts.merge(object, add ? 1 : -1, (a, b) -> a + b == 0 ? null : a + b));
    if (counts.isEmpty()) {
      // A hash table never shrinks by itself.
      counts = new HashMap<>();
    }
  }
}
