package dev.tenet.internal.engine.state.objects;

import static java.util.stream.Collectors.toSet;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who refers to each object through each single reference. Many references are followed backwards
 * only when a target is deleted, which may never happen, and keeping their lists would be the
 * dearest part of a write. So such lists are built when they are first needed.
 */
public final class Referrers {
  private final ObjectTable objects;

  /** By field. Readers run side by side, and any of them may be the first to ask. */
  private volatile boolean[] kept;

  private final Set<Field> wanted = new LinkedHashSet<>();
  private boolean lost;

  /** Empty, but for a long read. */
  private final Set<Field> late = new HashSet<>();

  Referrers(ObjectTable objects, List<Field> fields) {
    this.objects = objects;
    boolean[] mirrored = new boolean[fields.size()];
    for (Field field : fields) {
      Field inverse = field.inverse();
      mirrored[field.index()] = inverse != null && inverse.isMirror();
    }
    kept = mirrored;
  }

  /**
   * Goes on with the earlier lists, which lie in the objects, and builds those that a new mirror
   * needs.
   */
  void takeOver(Referrers earlier, Continuity continuity, Set<Field> listed) {
    boolean[] mirrored = kept;
    kept = new boolean[mirrored.length];
    for (Field field : objects.plan().fields()) {
      Field old = continuity.earlier(field);
      boolean needed = mirrored[field.index()] || listed.contains(field);
      // Nothing refers through a new reference yet.
      kept[field.index()] =
          ObjectTable.isReference(field) && (old == null ? needed : earlier.kept[old.index()]);
      if (needed) {
        keep(field);
      }
    }
  }

  /** The objects whose attribute refers to the target, oldest first, as a live view. */
  public Collection<Instance> of(Instance target, Field reference) {
    int slot = target.shape().referrerSlots[reference.index()];
    if (slot >= 0 && !areKept(reference) && Pin.isInSight()) {
      return objects.all().stream()
          .filter(
              holder -> holder.shape().has(reference) && target.equals(holder.linked(reference)))
          .toList();
    }
    if (slot >= 0 && !areKept(reference)) {
      keep(reference);
    }
    return Bucket.view(slot < 0 ? null : Pin.seen(target).slot(slot));
  }

  /**
   * Builds the lists now, so that no later write has to. Does nothing for a field that is no single
   * reference.
   */
  public synchronized void keep(Field field) {
    if (ObjectTable.isReference(field) && !areKept(field) && !Pin.isInSight()) {
      build(field);
      boolean[] before = kept;
      boolean[] more = before.clone();
      more[field.index()] = true;
      // The steps that undo earlier changes know nothing of these lists.
      objects.undo.add(
          () -> {
            kept = before;
            lost = true;
          });
      wanted.add(field);
      kept = more;
    }
  }

  /** Builds again the lists that undoing has dropped, or each later refusal would pay for them. */
  public void restore() {
    if (lost && !Pin.isInSight()) {
      synchronized (this) {
        lost = false;
        List.copyOf(wanted).forEach(this::keep);
      }
    }
  }

  private void build(Field reference) {
    // A list that was dropped, or whose building failed, may still lie in its slot.
    objects.extent((ClassDef) reference.type()).forEach(target -> clear(target, reference));
    forEachHolder(reference, holder -> clear(holder.linked(reference), reference));
    forEachHolder(reference, holder -> adjust(holder, reference, true, Undo.NONE));
  }

  private static void clear(@Nullable Object target, Field reference) {
    if (target instanceof Instance object && object.shape().referrerSlots[reference.index()] >= 0) {
      object.fill(object.shape().referrerSlots[reference.index()], null);
    }
  }

  private void forEachHolder(Field reference, Consumer<Instance> visitor) {
    for (ClassDef type : objects.plan().schema().classes()) {
      if (objects.shape(type).has(reference)) {
        objects.ofExactly(type).forEach(visitor);
      }
    }
  }

  boolean areKept(Field reference) {
    return kept[reference.index()] && !Pin.seen(late).contains(reference);
  }

  /** Whether asking is quick, or will be from then on. A long read cannot have lists built. */
  public boolean canTell(Field reference) {
    return areKept(reference) || !Pin.isInSight();
  }

  /** Tells a new pin which lists it must not rely on, should they be built later. */
  void preserve() {
    objects.undo.preserve(
        late,
        none ->
            objects.plan().fields().stream().filter(field -> !kept[field.index()]).collect(toSet()),
        kept.length);
  }

  /**
   * Adds the object to its target's list, or takes it off. A target that has left the reference's
   * class has none.
   */
  void adjust(Instance object, Field reference, boolean add, Undo undo) {
    if (object.linked(reference) instanceof Instance target
        && target.shape().referrerSlots[reference.index()] >= 0) {
      int slot = target.shape().referrerSlots[reference.index()];
      Object before = target.slot(slot);
      Object after = add ? Bucket.add(before, object, undo) : Bucket.remove(before, object, undo);
      // Even storing the same reference again would give the collector work.
      if (after != before) {
        target.fill(slot, after, undo);
      }
    }
  }
}
