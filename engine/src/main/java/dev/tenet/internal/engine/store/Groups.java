package dev.tenet.internal.engine.store;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.value.Accumulator;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The accumulators of one aggregate whose members are grouped by a value. */
final class Groups {
  private static final class Group {
    final Accumulator accumulator;
    int size;

    Group(Accumulator accumulator) {
      this.accumulator = accumulator;
    }
  }

  private final Aggregate aggregate;
  private final Field link;
  private final Field key;
  private final ValueIndex index;
  private final Map<Object, Group> groups = new HashMap<>();

  Groups(Aggregate aggregate, ObjectStore store) {
    this.aggregate = aggregate;
    link = requireNonNull(aggregate.link());
    key = requireNonNull(aggregate.key());
    index =
        store.index(ValueIndex.Spec.of(requireNonNull(aggregate.member()), List.of(link), true));
  }

  /** Counts an object, or takes it back, if it is a member. */
  void adjust(Instance object, int weight) {
    if (object.exists() && object.type().isA(requireNonNull(aggregate.member()))) {
      Object value = Values.key(object.linked(link));
      Group group = groups.computeIfAbsent(value, unused -> new Group(empty()));
      group.accumulator.adjust(object.linked(requireNonNull(aggregate.term())), weight);
      group.size += weight;
      if (group.size == 0) {
        groups.remove(value);
      }
    }
  }

  Accumulator accumulator(Instance holder) {
    Group group = groups.get(Values.key(holder.linked(key)));
    return group == null ? empty() : group.accumulator;
  }

  Collection<Instance> members(Instance holder) {
    return index.find(new Object[] {holder.linked(key)});
  }

  private Accumulator empty() {
    return Accumulator.of(aggregate.op(), aggregate.type());
  }
}
