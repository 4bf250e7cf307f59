package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.javatypes.BoundClass;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Entry;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.transaction.instances.Parts;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Sets twins by their objects: after the transaction's own writes, and after a rollback. */
final class TwinFollower {
  private final Workspace tx;
  private final Parts parts;
  private final Twins twins;
  private final TwinFacts facts;
  private final TwinWalk walk;
  private int followed;

  TwinFollower(Workspace tx, Parts parts, Twins twins, TwinFacts facts, TwinWalk walk, int start) {
    this.tx = tx;
    this.parts = parts;
    this.twins = twins;
    this.facts = facts;
    this.walk = walk;
    this.followed = start;
  }

  /** A change that came from a twin finds it set already, and so makes no new match. */
  void follow() {
    Journal journal = tx.journal();
    Set<List<Object>> collections = null;
    while (followed < journal.size()) {
      Entry entry = journal.get(followed++);
      if (entry instanceof Change change && twins.types().of(change.object().type()) != null) {
        Field field = change.field();
        if (field != null && field.type().holdsObjects() && walk.owesAny()) {
          Values.objectsIn(change.before(), Instance.class, walk::owe);
        }
        if (field != null && field.type().hasRows()) {
          collections = collections == null ? new HashSet<>() : collections;
          if (!collections.add(List.of(change.object(), field))) {
            continue;
          }
        }
        try {
          follow(change);
        } catch (IllegalArgumentException unfit) {
          throw Refusal.error(String.valueOf(unfit.getMessage()), unfit)
              .because(() -> Causes.describe(change));
        }
      } else if (entry instanceof Entry.OfRow<?> row && row.table().space() == Space.STANDING) {
        Instance object = tx.objects().byId(row.id());
        Twin twin = object == null ? null : twins.existing(object);
        if (twin != null) {
          place(twin);
        }
      }
    }
  }

  private void follow(Change change) {
    Instance object = change.object();
    Twin twin = object.exists() ? twins.of(object) : twins.existing(object);
    if (twin == null) {
      return;
    }
    Field field = change.field();
    BoundClass.Slot slot = field == null ? null : twin.type.slot(field);
    if (field == null) {
      twins.note(twin);
      twin.last = change;
      twin.lastPlace = followed;
      twin.deleted = !object.exists();
      place(twin);
    } else if (slot != null && object.exists()) {
      twins.note(twin);
      twin.last = change;
      twin.lastPlace = followed;
      if (!refresh(twin, slot)) {
        facts.recheck(twin);
      }
    }
  }

  private void place(Twin twin) {
    facts.show(twin, twin.object.exists() && !parts.isPart(twin.object));
  }

  private boolean refresh(Twin twin, BoundClass.Slot slot) {
    if (!twins.refresh(twin, slot)) {
      return false;
    }
    facts.update(twin, slot.field());
    facts.recheck(twin);
    if (!twin.type.isMutable()) {
      for (Field field : twin.object.shape().incoming()) {
        tx.objects()
            .holders(
                field,
                twin.object,
                holder -> {
                  Twin other = twins.existing(holder);
                  BoundClass.Slot reference = other == null ? null : other.type.slot(field);
                  if (other != null && reference != null) {
                    refresh(other, reference);
                  }
                });
      }
    }
    return true;
  }

  /** Sets every field that differs, and says whether any did. */
  boolean refresh(Twin twin) {
    boolean any = false;
    for (BoundClass.Slot slot : twin.type.slots()) {
      any |= refresh(twin, slot);
    }
    return any;
  }

  /** Follows a rollback to a mark of {@link Twins}. */
  void rewind(int mark) {
    followed = tx.journal().size();
    // First, while the twins that the undone work has made can still be found.
    walk.run(
        true,
        twin -> {
          boolean differs =
              twin.object.exists()
                  && twin.type.slots().stream()
                      .anyMatch(
                          slot ->
                              !slot.java()
                                  .matches(twin.instance, slot.valueOf(twin.object), twins));
          if (differs) {
            twins.note(twin);
          }
          return differs;
        });
    List<Twin> changed = twins.takeChanged(mark);
    changed.stream().filter(twin -> twin.deleted).forEach(this::place);
    for (Twin twin : changed) {
      if (!twin.deleted) {
        refresh(twin);
        facts.update(twin, null);
        facts.recheck(twin);
        place(twin);
      }
    }
    var unused = twins.takeChanged(mark);
  }
}
