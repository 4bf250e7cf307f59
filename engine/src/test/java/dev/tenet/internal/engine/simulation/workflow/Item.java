package dev.tenet.internal.engine.simulation.workflow;

import java.util.EnumMap;
import java.util.Map;

/** An object of the model. A deleted one keeps its last values. */
record Item(long n, Kind kind, Map<Attribute, Object> values, boolean exists) {
  long number(Attribute attribute) {
    return (Long) values.get(attribute);
  }

  Item with(Attribute attribute, Object value) {
    Map<Attribute, Object> changed = new EnumMap<>(values);
    changed.put(attribute, value);
    return new Item(n, kind, changed, exists);
  }

  Item deleted() {
    return new Item(n, kind, values, false);
  }
}
