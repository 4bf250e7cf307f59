package dev.tenet.internal.engine.state.journal;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ListsByIndex;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Table;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes one transaction's changes to the stores, and lists them to be followed up and committed.
 */
public final class Journal {
  /** A point that it can go back to. */
  public record Mark(int entries, int steps, int ownSteps) {}

  private static final int USUAL_ENTRIES = 24;

  private final State state;
  private final ObjectTable objects;
  private final List<Entry> entries = new ArrayList<>(USUAL_ENTRIES);
  private final ListsByIndex<Field> searchedWith;
  private @Nullable Cause cause;

  /**
   * Undoes the transaction's own bookkeeping. Unlike the steps of {@link Undo}, these may allocate.
   */
  private final List<Runnable> ownSteps = new ArrayList<>();

  private boolean lists = true;
  private boolean holdsUndo;
  private int firstStep;
  private long progress;

  /**
   * Takes, for each field that objects are searched by, the other fields that it is searched
   * together with.
   */
  public Journal(State state, ListsByIndex<Field> searchedWith) {
    this.state = state;
    this.objects = state.objects();
    this.searchedWith = searchedWith;
  }

  /** From now on it lists nothing and can undo nothing, as suits the filling of an empty state. */
  public void stopListing() {
    lists = false;
  }

  /** An id that no row of the space has had. */
  public long newId(Space space) {
    return state.ids().next(space);
  }

  /** Makes an id of this opening unique among all databases. */
  public long origin() {
    return state.ids().origin();
  }

  public int size() {
    return entries.size();
  }

  public Entry get(int index) {
    return entries.get(index);
  }

  /** The changes to objects from an entry on, but for those to the planner's own fields. */
  public List<Change> visibleChangesFrom(int start) {
    List<Change> changes = new ArrayList<>();
    for (int i = start; i < entries.size(); i++) {
      if (entries.get(i) instanceof Change change && change.isDeclared()) {
        changes.add(change);
      }
    }
    return changes;
  }

  /** What the changes that are made now are put down to. */
  public @Nullable Cause cause() {
    return cause;
  }

  public void runAs(@Nullable Cause newCause, Runnable work) {
    Cause outer = cause;
    cause = newCause;
    try {
      work.run();
    } finally {
      cause = outer;
    }
  }

  public Change create(Instance object) {
    beforeWrite();
    objects.enter(object);
    return log(new Change(Change.Kind.CREATED, object, null, null, null, cause));
  }

  public Change delete(Instance object) {
    beforeWrite();
    objects.leave(object);
    return log(new Change(Change.Kind.DELETED, object, null, null, null, cause));
  }

  /** Takes an object out of its class. It must come back in the new one, by {@link #create}. */
  Change leaveClass(Instance object, ClassDef next) {
    beforeWrite();
    objects.leave(object);
    return log(
        new Change(Change.Kind.BECAME, object, null, object.type().name(), next.name(), cause));
  }

  /** Assigns one side of a relationship alone. A mirror is no more than that side, and follows. */
  public void link(Instance object, Field field, @Nullable Object value) {
    Object before = object.linked(field);
    if (Values.identical(before, value)) {
      return;
    }
    assign(object, field, value);
    Field side = field.inverse();
    if (side != null && side.isMirror()) {
      if (before instanceof Instance partner && partner.shape().has(side)) {
        mirror(partner, side, object, false);
      }
      if (value instanceof Instance partner && partner.shape().has(side)) {
        mirror(partner, side, object, true);
      }
    }
  }

  public Change assign(Instance object, Field field, @Nullable Object value) {
    return assign(object, field, value, cause, true);
  }

  public Change assign(
      Instance object,
      Field field,
      @Nullable Object value,
      @Nullable Cause reason,
      boolean direct) {

    Change change =
        new Change(Change.Kind.ASSIGNED, object, field, object.linked(field), value, reason)
            .assigning(restOfKey(object, field), direct);
    beforeWrite();
    objects.put(object, field, value);
    return log(change);
  }

  private @Nullable Map<Field, @Nullable Object> restOfKey(Instance object, Field field) {
    Field[] parts = searchedWith.get(field.index());
    if (parts.length == 0) {
      return null;
    }
    var key = new IdentityHashMap<Field, @Nullable Object>(parts.length);
    for (Field part : parts) {
      if (object.shape().has(part)) {
        key.put(part, object.linked(part));
      }
    }
    return key.isEmpty() ? null : key;
  }

  public Change insert(Element element) {
    beforeWrite();
    objects.insert(element);
    return log(
        new Change(
                Change.Kind.ADDED, element.owner(), element.field(), null, element.value(), cause)
            .of(element));
  }

  public Change remove(Element element) {
    beforeWrite();
    objects.delete(element);
    return log(
        new Change(
                Change.Kind.REMOVED, element.owner(), element.field(), element.value(), null, cause)
            .of(element));
  }

  /** Notes that a mirror has followed a write to the reference that it mirrors. */
  public Change mirror(Instance holder, Field mirror, Instance member, boolean added) {
    return log(
        new Change(
            added ? Change.Kind.ADDED : Change.Kind.REMOVED,
            holder,
            mirror,
            added ? null : member,
            added ? member : null,
            cause));
  }

  /** Adds the row, or replaces the one with its id. */
  public <R extends Row> void put(Table<R> table, R row) {
    replace(table, table.get(row.id()), row);
  }

  /** Removes the row with this id, if there is one. */
  public <R extends Row> void remove(Table<R> table, long id) {
    R before = table.get(id);
    if (before != null) {
      replace(table, before, null);
    }
  }

  private <R extends Row> void replace(Table<R> table, @Nullable R before, @Nullable R after) {
    beforeWrite();
    table.replace(before, after);
    if (lists) {
      entries.add(new Entry.OfRow<>(table, before, after));
    }
  }

  /** Says how to undo a change to the transaction's own bookkeeping. Call it before the change. */
  public void onRollback(Runnable step) {
    progress++;
    ownSteps.add(step);
  }

  /**
   * The same for a change that outlives the transaction. The step follows the rules of {@link
   * Undo}.
   */
  public void onUndo(Runnable step) {
    beforeWrite();
    state.undo().add(step);
  }

  /**
   * Grows with each write, and while work is under way that must not stop halfway. If a call fails
   * and this is what it was before, the transaction can go on.
   */
  public long progress() {
    return progress;
  }

  /** Begins work that must not stop halfway, and gives the progress before it. */
  public long beginWork() {
    return progress++;
  }

  /** Ends that work. What it wrote still counts. */
  public void endWork() {
    progress--;
  }

  /** Ends work that only caught up with earlier writes, or has been undone. */
  public void endCatchingUp(long before) {
    progress = before;
  }

  public boolean hasWritten() {
    return holdsUndo;
  }

  public Mark mark() {
    return new Mark(entries.size(), holdsUndo ? state.undo().mark() : 0, ownSteps.size());
  }

  /** Undoes all that came after the mark. */
  public void rollBackTo(Mark mark) {
    undoState(mark.entries(), mark.steps());
    undoOwnSteps(mark.ownSteps());
    if (holdsUndo) {
      objects.referrers().restore();
    }
  }

  /** Undoes every change to the stores. This allocates nothing. */
  public void abort() {
    undoState(0, 0);
    keep();
  }

  /** Follows {@link #abort} with the part that may allocate. */
  public void tidyUp() {
    undoOwnSteps(0);
    objects.referrers().restore();
  }

  /** Makes the changes final. */
  public void keep() {
    if (holdsUndo) {
      state.undo().end();
      holdsUndo = false;
    }
  }

  private void undoState(int entriesKept, int stepsKept) {
    if (holdsUndo) {
      state.undo().rollBackTo(Math.max(firstStep, stepsKept));
    }
    while (entries.size() > entriesKept) {
      entries.remove(entries.size() - 1);
    }
  }

  private void undoOwnSteps(int kept) {
    while (ownSteps.size() > kept) {
      ownSteps.remove(ownSteps.size() - 1).run();
    }
  }

  /** Readers have journals too, side by side, so only a write takes the undo log. */
  private void beforeWrite() {
    progress++;
    if (!holdsUndo && lists) {
      firstStep = state.undo().begin();
      holdsUndo = true;
    }
  }

  private Change log(Change change) {
    if (lists) {
      entries.add(change);
    }
    return change;
  }
}
