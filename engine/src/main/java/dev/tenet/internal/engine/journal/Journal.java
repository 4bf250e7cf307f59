package dev.tenet.internal.engine.journal;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.store.Element;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Lists;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.store.Row;
import dev.tenet.internal.engine.work.Table;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes changes to the stores, and logs each so that it can be undone, followed up and committed.
 */
public final class Journal {
  private static final int USUAL_ENTRIES = 24;

  private final ObjectStore store;
  private final List<Entry> entries = new ArrayList<>(USUAL_ENTRIES);
  private final Lists<Field> searchedWith;
  private @Nullable Cause cause;

  /**
   * Takes, for each field that objects are searched by, the other fields that it is searched
   * together with.
   */
  public Journal(ObjectStore store, Lists<Field> searchedWith) {
    this.store = store;
    this.searchedWith = searchedWith;
  }

  public int size() {
    return entries.size();
  }

  public Entry get(int index) {
    return entries.get(index);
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
    store.enter(object);
    return log(new Change(Change.Kind.CREATED, object, null, null, null, cause));
  }

  public Change delete(Instance object) {
    store.leave(object);
    return log(new Change(Change.Kind.DELETED, object, null, null, null, cause));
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
    store.put(object, field, value);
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
    store.insert(element);
    return log(
        new Change(
                Change.Kind.ADDED, element.owner(), element.field(), null, element.value(), cause)
            .of(element));
  }

  public Change remove(Element element) {
    store.delete(element);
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
    table.replace(before, after);
    entries.add(new Entry.OfRow<>(table, before, after));
  }

  /** Logs how to undo a change to the transaction's own state. */
  public void onRollback(Runnable undo) {
    entries.add(unused -> undo.run());
  }

  /** Undoes every entry from {@code mark} on, latest first. */
  public void rollBackTo(int mark) {
    while (entries.size() > mark) {
      entries.remove(entries.size() - 1).undo(store);
    }
  }

  private Change log(Change change) {
    entries.add(change);
    return change;
  }
}
