package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Values;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the objects of some classes by the values of some fields. */
public final class ValueIndex {

  final Hashing spec;
  Buckets<Object, Instance> objects = new Buckets<>();

  ValueIndex(Hashing spec) {
    this.spec = spec;
  }

  /** The objects with these values, oldest first, as a live view. */
  public Collection<Instance> find(@Nullable Object[] values) {
    Object key = key(values);
    return key == null ? List.of() : objects.get(key);
  }

  /** The oldest object with these values and a larger id. */
  @Nullable Instance after(@Nullable Object[] values, long id) {
    Object key = key(values);
    return key == null ? null : objects.after(key, id);
  }

  /** The objects that have the same values as this one. */
  public Collection<Instance> peers(Instance object) {
    Object key = keyOf(object);
    return key == null ? List.of() : objects.get(key);
  }

  void adjust(Instance object, boolean add, Undo undo) {
    Object key = keyOf(object);
    if (key != null) {
      objects.adjust(key, object, add, undo);
    }
  }

  private @Nullable Object keyOf(Instance object) {
    @Nullable Object[] values = new Object[spec.fields().size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = object.linked(spec.fields().get(i));
    }
    return key(values);
  }

  private @Nullable Object key(@Nullable Object[] values) {
    for (Object value : values) {
      if (value == null && !spec.withNulls()) {
        return null;
      }
    }
    return Values.key(values.length == 1 ? values[0] : Arrays.asList(values));
  }
}
