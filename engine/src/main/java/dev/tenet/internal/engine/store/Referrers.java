package dev.tenet.internal.engine.store;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import java.util.Collection;
import java.util.List;

/**
 * Who refers to each object through each single reference. Many references are followed backwards
 * only when a target is deleted, which may never happen, and keeping their lists would be the
 * dearest part of a write. So such lists are built when they are first needed.
 */
public final class Referrers {
  private final ObjectStore store;

  /** By field. Readers run side by side, and any of them may be the first to ask. */
  private volatile boolean[] kept;

  Referrers(ObjectStore store, List<Field> fields) {
    this.store = store;
    boolean[] mirrored = new boolean[fields.size()];
    for (Field field : fields) {
      Field inverse = field.inverse();
      mirrored[field.index()] = inverse != null && inverse.isMirror();
    }
    kept = mirrored;
  }

  /** The objects whose attribute refers to the target, oldest first, as a live view. */
  public Collection<Instance> of(Instance target, Field reference) {
    int slot = target.shape().referrerSlots[reference.index()];
    if (slot >= 0 && !areKept(reference)) {
      keep(reference);
    }
    return Bucket.view(slot < 0 ? null : target.slot(slot));
  }

  /**
   * Builds the lists now, so that no later write has to. Does nothing for a field that is no single
   * reference.
   */
  public synchronized void keep(Field field) {
    if (ObjectStore.isReference(field) && !areKept(field)) {
      try {
        adjustAll(field, true);
      } catch (RuntimeException | Error e) {
        // Such as a lack of memory. Half of a list would go stale, and spoil the next attempt.
        adjustAll(field, false);
        throw e;
      }
      boolean[] more = kept.clone();
      more[field.index()] = true;
      kept = more;
    }
  }

  private void adjustAll(Field reference, boolean add) {
    for (ClassDef type : store.plan().schema().classes()) {
      if (store.shape(type).has(reference)) {
        for (Instance object : store.extent(type)) {
          if (object.type() == type) {
            adjust(object, reference, add);
          }
        }
      }
    }
  }

  boolean areKept(Field reference) {
    return kept[reference.index()];
  }

  /** Adds the object to its target's list, or takes it off. */
  void adjust(Instance object, Field reference, boolean add) {
    if (object.linked(reference) instanceof Instance target) {
      int slot = target.shape().referrerSlots[reference.index()];
      Object before = target.slot(slot);
      Object after = add ? Bucket.add(before, object) : Bucket.remove(before, object);
      // Even storing the same reference again would give the collector work.
      if (after != before) {
        target.fill(slot, after);
      }
    }
  }
}
