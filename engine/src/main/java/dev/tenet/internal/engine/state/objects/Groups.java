package dev.tenet.internal.engine.state.objects;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.engine.state.aggregates.Accumulator;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.List;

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
  private KeyTable<Object, Group> groups = new KeyTable<>();

  Groups(Aggregate aggregate, ValueIndex index) {
    this.aggregate = aggregate;
    link = requireNonNull(aggregate.link());
    key = requireNonNull(aggregate.key());
    this.index = index;
  }

  /** The index that finds the members of each group. */
  static Hashing members(Aggregate aggregate) {
    return Hashing.of(
        requireNonNull(aggregate.member()), List.of(requireNonNull(aggregate.link())), true);
  }

  void takeOver(Groups earlier) {
    groups = earlier.groups;
  }

  /** Counts an object, or takes it back, if it is a member. */
  void adjust(Instance object, int weight, Undo undo) {
    if (object.exists() && object.type().isA(requireNonNull(aggregate.member()))) {
      Object value = Values.key(object.linked(link));
      Group found = groups.get(value);
      Group group = found == null ? new Group(empty()) : found;
      group.accumulator.adjust(object.linked(requireNonNull(aggregate.term())), weight, undo);
      int before = group.size;
      undo.add(() -> group.size = before);
      group.size += weight;
      if (found == null || group.size == 0) {
        groups.put(value, group.size == 0 ? null : group, undo);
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
