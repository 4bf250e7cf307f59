package dev.tenet.internal.engine.explain;

import dev.tenet.ObjectRef;
import dev.tenet.Revision;
import dev.tenet.Step;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.codec.RevisionCodec;
import dev.tenet.internal.engine.journal.Change;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.work.RevisionRow;
import dev.tenet.internal.engine.work.Revisions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the latest committed changes, and finds those of one object. */
public final class History {
  /** Rows are dropped whole, so a large commit takes several. */
  private static final int CHANGES_IN_A_ROW = 256;

  private History() {}

  /** Adds the changes of a finished transaction to it, and drops what is past the limits. */
  public static void record(Txn tx, long sequence) {
    Revisions revisions = tx.db().work().revisions();
    long limit = tx.policy().historyAge().isZero() ? 0 : tx.policy().historyChanges();
    List<Change> changes = latest(tx, limit);
    for (int from = 0; from < changes.size(); from += CHANGES_IN_A_ROW) {
      List<Change> some =
          changes.size() <= CHANGES_IN_A_ROW
              ? changes
              : changes.subList(from, Math.min(changes.size(), from + CHANGES_IN_A_ROW));
      tx.journal()
          .put(
              revisions,
              new RevisionRow(
                  tx.db().ids().next(Space.REVISION),
                  sequence,
                  tx.now(),
                  tx.user(),
                  some.size(),
                  RevisionCodec.encode(some)));
    }
    for (RevisionRow oldest = revisions.after(0);
        oldest != null && (revisions.changes() - oldest.count() >= limit || isTooOld(oldest, tx));
        oldest = revisions.after(0)) {
      tx.journal().remove(revisions, oldest.id());
    }
  }

  private static List<Change> latest(Txn tx, long limit) {
    Change[] changes = new Change[(int) Math.min(limit, tx.journal().size())];
    int first = changes.length;
    for (int i = tx.journal().size() - 1; i >= 0 && first > 0; i--) {
      if (tx.journal().get(i) instanceof Change change && isKept(change, tx)) {
        changes[--first] = change;
      }
    }
    return Arrays.asList(Arrays.copyOfRange(changes, first, changes.length));
  }

  /** The derived values of a new object are part of its creation. */
  private static boolean isKept(Change change, Txn tx) {
    Field field = change.field();
    return change.isVisible()
        && !change.isUnlinking()
        && !change.object().shape().isTransient()
        && (field == null || !field.isDerived() || !tx.isNew(change.object()));
  }

  private static boolean isTooOld(RevisionRow row, Txn tx) {
    Duration age = tx.policy().historyAge();
    // Every commit asks, and whole seconds nearly always tell.
    return tx.now().getEpochSecond() - row.time().getEpochSecond() >= age.toSeconds()
        && Duration.between(row.time(), tx.now()).compareTo(age) > 0;
  }

  /** The latest changes to an object, or to one attribute of it, newest first. */
  public static List<Revision> of(Txn tx, long objectId, @Nullable String attribute, int limit) {
    List<RevisionRow> rows = List.copyOf(tx.db().work().revisions().all());
    Names names = new Names(tx.db().objects(), rows);
    List<Revision> found = new ArrayList<>();
    long left = tx.policy().historyChanges();
    for (int i = rows.size() - 1; i >= 0 && left > 0 && found.size() < limit; i--) {
      RevisionRow row = rows.get(i);
      List<Step.Change> changes =
          isTooOld(row, tx)
              ? List.of()
              : RevisionCodec.changes(row, (int) Math.min(left, row.count()), objectId, names::of);
      for (int j = changes.size() - 1; j >= 0 && found.size() < limit; j--) {
        if (attribute == null || attribute.equals(changes.get(j).attribute())) {
          found.add(new Revision(row.sequence(), row.time(), row.user(), changes.get(j)));
        }
      }
      left -= row.count();
    }
    return List.copyOf(found);
  }

  /** Names an object as it is now, or else as it was when it was deleted. */
  private static final class Names {
    private final ObjectStore store;
    private final List<RevisionRow> rows;
    private @Nullable Map<Long, ObjectRef> deleted;

    Names(ObjectStore store, List<RevisionRow> rows) {
      this.store = store;
      this.rows = rows;
    }

    ObjectRef of(long id) {
      Instance object = store.byId(id);
      if (object != null) {
        return object.ref();
      }
      if (deleted == null) {
        Map<Long, ObjectRef> all = new HashMap<>();
        rows.forEach(row -> RevisionCodec.deletions(row, ref -> all.put(ref.id(), ref)));
        deleted = all;
      }
      return deleted.getOrDefault(id, new ObjectRef("", id, "#" + id));
    }
  }
}
