package dev.tenet.internal.engine.commit;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Revisions;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.persistence.Batch;
import org.jspecify.annotations.Nullable;

/** Adds each commit's changes to the history. Its caller holds the write lock. */
public final class HistoryRecorder {
  /** Records are dropped whole, so a large commit takes several. */
  private static final int CHANGES_IN_A_RECORD = 256;

  private final RevisionCodec codec = new RevisionCodec();

  /**
   * Adds the changes of a finished transaction, and drops what is past the limits.
   *
   * @param batch is told the same, unless the database is in memory
   */
  public void record(Txn tx, long sequence, @Nullable Batch batch) {
    Revisions revisions = tx.work().revisions();
    Journal journal = tx.journal();
    journal.onUndo(revisions.mark(tx.state().undo()));
    long most = tx.policy().historyAge().isZero() ? 0 : tx.policy().historyChanges();
    codec.clear();
    for (int i = firstToKeep(tx, most); i < journal.size(); i++) {
      if (journal.get(i) instanceof Change change
          && isKept(change, tx)
          && codec.add(change) == CHANGES_IN_A_RECORD) {
        finishRecord(tx, sequence, batch);
      }
    }
    if (!codec.isEmpty()) {
      finishRecord(tx, sequence, batch);
    }
    revisions.trim(
        most,
        tx.policy().historyAge(),
        tx.now(),
        batch == null ? id -> {} : id -> batch.delete(Space.REVISION.key(id)));
  }

  private void finishRecord(Txn tx, long sequence, @Nullable Batch batch) {
    codec.finish(
        tx.journal().newId(Space.REVISION),
        sequence,
        tx.now(),
        tx.user(),
        tx.work().revisions(),
        batch);
  }

  /** Where the latest {@code most} changes begin in the journal. */
  private static int firstToKeep(Txn tx, long most) {
    int index = tx.journal().size();
    if (index <= most) {
      return 0;
    }
    for (long left = most; left > 0 && index > 0; ) {
      left -= tx.journal().get(--index) instanceof Change change && isKept(change, tx) ? 1 : 0;
    }
    return index;
  }

  /** The derived values of a new object are part of its creation. */
  private static boolean isKept(Change change, Txn tx) {
    Field field = change.field();
    return change.isVisible()
        && !change.isUnlinking()
        && !change.object().shape().isTransient()
        && (field == null || !field.isDerived() || !tx.isNew(change.object()));
  }
}
