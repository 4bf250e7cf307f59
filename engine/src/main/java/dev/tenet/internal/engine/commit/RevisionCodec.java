package dev.tenet.internal.engine.commit;

import static java.util.Objects.requireNonNull;

import dev.tenet.ObjectRef;
import dev.tenet.Step;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Revisions;
import dev.tenet.internal.persistence.Batch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes the records of the history, one at a time, and reads them. They name attributes and rules
 * by text, so they outlive the schema.
 */
public final class RevisionCodec {
  private static final int LONGEST_TEXT = 1_000;

  /** The order is part of the format. */
  static final List<Step.Change.Kind> KINDS =
      List.of(
          Step.Change.Kind.CREATED,
          Step.Change.Kind.DELETED,
          Step.Change.Kind.ASSIGNED,
          Step.Change.Kind.DERIVED,
          Step.Change.Kind.ADDED,
          Step.Change.Kind.REMOVED,
          Step.Change.Kind.BECAME);

  private final Output changes = new Output();
  private final Output record = new Output();
  private int count;

  /** Starts a record. */
  public void clear() {
    changes.reset();
    count = 0;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  /** Gives the number of changes that the record now has. */
  public int add(Change change) {
    changes
        .number(KINDS.indexOf(Causes.kind(change)))
        .number(change.object().id())
        .value(Causes.rule(change));
    Field field = change.field();
    if (field != null) {
      changes
          .text(field.name())
          .value(kept(change, change.before()))
          .value(kept(change, change.after()));
    } else if (change.kind() == Change.Kind.BECAME) {
      changes.value(change.before()).value(change.after());
    } else if (change.kind() == Change.Kind.DELETED) {
      // Other objects are named when they are read, which is too late for this one.
      changes.value(change.object().ref());
    }
    return ++count;
  }

  /** Adds the record to the history and to the batch, if there is one, and starts the next. */
  public void finish(
      long id,
      long sequence,
      Instant time,
      @Nullable String user,
      Revisions history,
      @Nullable Batch batch) {
    record.reset().number(sequence).value(time).value(user).number(count).bytes(changes);
    history.add(id, time, count, record.array(), record.size());
    if (batch != null) {
      batch.put(Space.REVISION.key(id), record.array(), record.size());
    }
    clear();
  }

  private static @Nullable Object kept(Change change, @Nullable Object value) {
    return value instanceof String text && text.length() > LONGEST_TEXT
        ? text.substring(0, LONGEST_TEXT) + "..."
        : Causes.shown(change, value);
  }

  /** Gives the names of the objects that the row deletes. */
  public static void deletions(StoredRevision row, Consumer<ObjectRef> found) {
    read(row, 0, id -> null, id -> false, change -> {}, found);
  }

  /** The changes to one object among the {@code latest} of the row, oldest first. */
  public static List<Step.Change> changes(
      StoredRevision row, int latest, long objectId, LongFunction<ObjectRef> names) {
    List<Step.Change> changes = new ArrayList<>();
    read(row, latest, names::apply, id -> id == objectId, changes::add, deleted -> {});
    return changes;
  }

  private static void read(
      StoredRevision row,
      int latest,
      LongFunction<@Nullable Object> names,
      LongPredicate wanted,
      Consumer<Step.Change> changes,
      Consumer<ObjectRef> deletions) {
    boolean[] naming = {false};
    Input in = new Input(row.changes(), id -> naming[0] ? names.apply(id) : id);
    for (int left = row.count(); left > 0; left--) {
      Step.Change.Kind kind = KINDS.get(in.count());
      long id = in.number();
      naming[0] = left <= latest && wanted.test(id);
      String rule = in.optional(String.class);
      boolean hasValues = kind != Step.Change.Kind.CREATED && kind != Step.Change.Kind.DELETED;
      String attribute = hasValues && kind != Step.Change.Kind.BECAME ? in.text() : null;
      Object before = hasValues ? in.value() : null;
      Object after = hasValues ? in.value() : null;
      if (kind == Step.Change.Kind.DELETED) {
        deletions.accept(in.required(ObjectRef.class));
      }
      if (naming[0]) {
        changes.accept(
            new Step.Change(
                kind, (ObjectRef) requireNonNull(names.apply(id)), attribute, before, after, rule));
      }
    }
  }
}
