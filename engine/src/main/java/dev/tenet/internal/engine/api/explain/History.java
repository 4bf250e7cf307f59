package dev.tenet.internal.engine.api.explain;

import dev.tenet.ObjectRef;
import dev.tenet.Revision;
import dev.tenet.Step;
import dev.tenet.internal.engine.commit.RevisionCodec;
import dev.tenet.internal.engine.commit.StoredRevision;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.work.Revisions;
import dev.tenet.internal.engine.transaction.Txn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the committed changes of one object. */
public final class History {
  private History() {}

  /** The latest changes to an object, or to one attribute of it, newest first. */
  public static List<Revision> of(Txn tx, long objectId, @Nullable String attribute, int limit) {
    List<StoredRevision> rows = rows(tx);
    Names names = new Names(tx.objects(), () -> rows);
    List<Revision> found = new ArrayList<>();
    long left = tx.policy().historyChanges();
    for (int i = rows.size() - 1; i >= 0 && left > 0 && found.size() < limit; i--) {
      tx.steps().pause();
      StoredRevision row = rows.get(i);
      List<Step.Change> changes =
          Revisions.isOlder(row.time(), tx.policy().historyAge(), tx.now())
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

  static LongFunction<ObjectRef> names(Txn tx) {
    return new Names(tx.objects(), () -> rows(tx))::of;
  }

  private static List<StoredRevision> rows(Txn tx) {
    List<StoredRevision> rows = new ArrayList<>();
    tx.work().revisions().forEach((id, record) -> rows.add(StoredRevision.decode(record)));
    return rows;
  }

  /** Names an object as it is now, or else as it was when it was deleted. */
  private static final class Names {
    private final ObjectTable objects;
    private final Supplier<List<StoredRevision>> rows;
    private @Nullable Map<Long, ObjectRef> deleted;

    Names(ObjectTable objects, Supplier<List<StoredRevision>> rows) {
      this.objects = objects;
      this.rows = rows;
    }

    ObjectRef of(long id) {
      Instance object = objects.byId(id);
      if (object != null) {
        return object.ref();
      }
      if (deleted == null) {
        Map<Long, ObjectRef> all = new HashMap<>();
        rows.get().forEach(row -> RevisionCodec.deletions(row, ref -> all.put(ref.id(), ref)));
        deleted = all;
      }
      return deleted.getOrDefault(id, new ObjectRef("", id, "#" + id));
    }
  }
}
