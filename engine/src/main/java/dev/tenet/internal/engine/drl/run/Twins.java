package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.TypedEntity;
import dev.tenet.internal.engine.javatypes.BoundClass;
import dev.tenet.internal.engine.javatypes.InstanceMaker;
import dev.tenet.internal.engine.javatypes.JavaTypes;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The twins of one working memory. It lists those that the transaction has changed, so that a
 * rollback can set them by their objects again.
 */
final class Twins extends InstanceMaker {
  private final FactScope scope;
  private final Map<Instance, Twin> byObject = new HashMap<>();
  private final IdentityHashMap<Object, Twin> byInstance = new IdentityHashMap<>();
  private final EqualFacts equalFacts = new EqualFacts(byObject.values());
  private List<Twin> changed = new ArrayList<>();
  private int period = 1;
  private int walks;

  Twins(JavaTypes types, FactScope scope) {
    super(types);
    this.scope = scope;
  }

  Collection<Twin> all() {
    return byObject.values();
  }

  EqualFacts equalFacts() {
    return equalFacts;
  }

  @Nullable Twin existing(Instance object) {
    return byObject.get(object);
  }

  /** Makes it if need be. */
  Twin of(Instance object) {
    Twin twin = byObject.get(object);
    if (twin == null) {
      var unused = completely(() -> load(object));
      twin = requireNonNull(byObject.get(object));
    }
    return twin;
  }

  /** Also that of a deleted object, until the commit. */
  @Nullable Twin ofInstance(Object instance) {
    return byInstance.get(instance);
  }

  @Override
  public @Nullable Instance known(Object instance) {
    Twin twin = byInstance.get(instance);
    return twin != null
        ? (twin.deleted ? null : twin.object)
        : instance instanceof TypedEntity ? scope.object(instance) : null;
  }

  @Override
  protected @Nullable Object made(Instance object) {
    Twin twin = byObject.get(object);
    return twin == null ? null : twin.instance;
  }

  @Override
  protected void add(Instance object, Object instance, BoundClass type) {
    adopt(object, instance, type).deleted = !object.exists();
  }

  Twin adopt(Instance object, Object instance, BoundClass type) {
    Twin twin = new Twin(object, type, instance);
    note(twin);
    byObject.put(object, twin);
    enter(twin);
    return twin;
  }

  /** Two objects can have one small number as their value, until their key is checked. */
  private void enter(Twin twin) {
    Twin other = byInstance.put(twin.instance, twin);
    if (other != null && other.handle != null) {
      byInstance.put(twin.instance, other);
    }
  }

  @Override
  protected Object typed(Instance object) {
    return scope.present(object);
  }

  /** Comes before any change to a twin, or to what Drools knows of it. */
  void note(Twin twin) {
    equalFacts.changed(twin);
    if (twin.noted != period) {
      changed.add(twin);
      twin.noted = period;
    }
  }

  /** Sets one field by the object, and says whether it differed. */
  boolean refresh(Twin twin, BoundClass.Slot slot) {
    if (slot.java().matches(twin.instance, slot.valueOf(twin.object), this)) {
      return false;
    }
    note(twin);
    return completely(
        () -> {
          if (twin.type.isMutable()) {
            slot.java().load(twin.instance, slot.valueOf(twin.object), this);
          } else {
            Object replacement = construct(twin.object, twin.type);
            byInstance.remove(twin.instance, twin);
            twin.instance = replacement;
            enter(twin);
          }
          return true;
        });
  }

  boolean hasChanged() {
    return !changed.isEmpty();
  }

  /** Gives the place from which later changes are listed. */
  int mark() {
    period++;
    return changed.size();
  }

  /** Takes the twins that have changed since a mark, and brings back those of undone deletions. */
  List<Twin> takeChanged(int mark) {
    List<Twin> tail = changed.subList(Math.min(mark, changed.size()), changed.size());
    List<Twin> taken = List.copyOf(tail);
    tail.clear();
    period++;
    for (Twin twin : taken) {
      twin.last = null;
      twin.deleted = !twin.object.exists();
      equalFacts.changed(twin);
      if (twin.deleted) {
        drop(twin);
      }
    }
    taken.stream()
        .filter(twin -> !twin.deleted)
        .forEach(twin -> byInstance.put(twin.instance, twin));
    return taken;
  }

  /** Makes the changes final. */
  void keep() {
    if (changed.isEmpty()) {
      return;
    }
    for (Twin twin : changed) {
      twin.last = null;
      if (twin.deleted) {
        drop(twin);
      }
    }
    changed = new ArrayList<>();
    period++;
  }

  private void drop(Twin twin) {
    byObject.remove(twin.object, twin);
    byInstance.remove(twin.instance, twin);
    equalFacts.remove(twin);
  }

  /** A number that no earlier walk has had. */
  int newWalk() {
    return ++walks;
  }
}
