package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.Commit;
import dev.tenet.Violation;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.Encoder;
import dev.tenet.internal.engine.commit.HistoryRecorder;
import dev.tenet.internal.engine.commit.erasure.Eraser;
import dev.tenet.internal.engine.session.verify.Verification;
import dev.tenet.internal.engine.state.Ids;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.TooLargeException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Commits transactions to the store, without waiting for the disk. Its caller holds the write lock.
 */
final class Committer {
  private static final ChangeSet NOTHING = new Batch().build();

  private final Store store;
  private final Settings settings;
  private final boolean keepsRecords;
  private final Consumer<Commit> committed;
  private final Counters counters;
  private final HistoryRecorder recorder = new HistoryRecorder();
  private @Nullable OpenDatabase current;
  private volatile LoadedSchema schema;

  /** Counts the commits that the application asked for, as soon as they cannot be taken back. */
  long requested;

  /** The store's number for the last commit that held more than ids. */
  long lastWithContent;

  /** The store's number for the last of those that the application asked for. */
  long lastRequested;

  private volatile @Nullable LoadedSchema lastApplied;
  private boolean blank;

  Committer(Store store, OpenDatabase current, Settings settings, Consumer<Commit> committed) {
    this.store = store;
    this.current = current;
    this.schema = current.schema();
    this.settings = settings;
    this.keepsRecords = settings.storage().guarantees().keepsRecords();
    this.counters = new Counters(lastSequence());
    blank = store.commitCount() == 0;
    this.committed = committed.andThen(counters::committed);
  }

  Counters counters() {
    return counters;
  }

  OpenDatabase current() {
    return requireNonNull(current, "the session is closed");
  }

  /** Any thread may ask, even after closing. */
  LoadedSchema schema() {
    return schema;
  }

  Database db() {
    return current().db();
  }

  WorkTables work() {
    return db().state().work();
  }

  /** Frees the memory of the objects, which the last checkpoint may need. */
  void release() {
    OpenDatabase last = current;
    current = null;
    if (last != null) {
      last.db().dispose();
    }
  }

  /** Whether the state is that of a database which had yet to be created. */
  boolean isBlank() {
    return blank;
  }

  /** The last schema that this session has applied itself. */
  @Nullable LoadedSchema lastApplied() {
    return lastApplied;
  }

  /** Takes the state that the commits of other instances have led to. */
  void goOnWith(OpenDatabase next) {
    current = next;
    schema = next.schema();
    blank = false;
    lastWithContent = 0;
  }

  /** Runs the schema's code as a whole transaction. */
  Commit transact(Context context, Consumer<Txn> work) {
    return transact(context, work, settings.mostCommitBytes());
  }

  /**
   * The same for bookkeeping. That may be somewhat larger than the commit whose rows it rewrites,
   * and refusing it would stop all due work.
   */
  Commit bookkeep(Context context, Consumer<Txn> work) {
    return transact(context, work, settings.mostCommitBytes() / 2 * 3);
  }

  /** Runs the schema's code for nobody in particular, and gives what refused it, if anything. */
  @Nullable Violation tryTo(Context context, Consumer<Txn> work) {
    try {
      transact(context, work);
      return null;
    } catch (Refusal refusal) {
      return refusal.violation();
    } catch (StoreException | Inconsistency e) {
      throw e;
    } catch (Throwable e) {
      requireIdle(e);
      // Otherwise one job that always throws would stop every later transaction.
      return Refusal.error(e.toString()).violation();
    }
  }

  private Commit transact(Context context, Consumer<Txn> work, int mostBytes) {
    Txn txn = new Txn(db(), context);
    try {
      work.accept(txn);
      txn.finish();
    } catch (Throwable e) {
      abandon(txn, e);
      throw e;
    }
    return commit(txn, mostBytes, false);
  }

  /** Commits a finished transaction of the application's. */
  Commit commit(Txn txn) {
    return commit(txn, settings.mostCommitBytes(), true);
  }

  /** One that changed nothing writes nothing, and is reported only if it has something to tell. */
  private Commit commit(Txn txn, int mostBytes, boolean isRequested) {
    if (txn.journal().size() > 0 || !txn.forgotten().isEmpty()) {
      return append(txn, mostBytes, isRequested);
    }
    txn.journal().keep();
    Commit empty = txn.outcome().toCommit(lastSequence(), txn.now());
    if (!empty.warnings().isEmpty() || !empty.fired().isEmpty()) {
      committed.accept(empty);
    }
    return empty;
  }

  /**
   * Commits a change of schema, and goes on with its database. {@code past} runs once that cannot
   * be taken back.
   */
  void replace(OpenDatabase next, ChangeSet changes, Commit commit, Runnable past) {
    try {
      CommitReserve.require();
      store.append(changes);
    } catch (Throwable e) {
      requireNotAppended(commit.sequence(), e);
      throw e;
    }
    requested++;
    lastRequested = store.lastSequence();
    lastApplied = next.schema();
    blank = false;
    try {
      past.run();
      OpenDatabase old = current();
      current = next;
      schema = next.schema();
      if (!old.equals(next)) {
        old.db().dispose();
      }
      appended(commit);
    } catch (Throwable e) {
      throw cutShort(e);
    }
  }

  /** Takes up new text for the same declarations. */
  void rewriteSchema(LoadedSchema text) {
    Batch batch = new Batch();
    new Encoder(db().state(), current().encoder().header().withText(text.sources()))
        .putHeader(batch);
    store.append(batch.build());
  }

  /** Keeps the ids that undone work has shown from being used again after a restart. */
  void storeShownIds() {
    if (keepsRecords && !settings.readOnly() && db().state().ids().reserveIfAhead()) {
      Batch batch = new Batch();
      Ids ids = db().state().ids();
      current().encoder().putIds(batch, ids.silentCommits() + 1);
      store.append(batch.build());
      ids.setSilentCommits(ids.silentCommits() + 1);
      ids.stored();
    }
  }

  /** Undoes a transaction, or else ends the session. */
  void abandon(Txn txn, @Nullable Throwable cause) {
    boolean writes = txn.journal().hasWritten();
    try {
      txn.rollBack();
    } catch (Throwable e) {
      cause = e;
    }
    if (writes && txn.state().equals(db().state())) {
      requireIdle(cause);
    }
  }

  /** Throws unless every transaction so far has been either committed or undone. */
  void requireIdle(@Nullable Throwable cause) {
    if (current != null && !db().state().undo().isIdle()) {
      throw StoreException.outOfStep(
          "A transaction could not be undone in memory"
              + (cause == null ? "" : " after " + cause)
              + ". Nothing of it was saved; open the database again.",
          cause,
          false);
    }
  }

  private Commit append(Txn txn, int mostBytes, boolean isRequested) {
    Commit commit;
    long sequence = -1;
    try {
      verify(txn);
      Batch batch = keepsRecords ? new Batch(mostBytes) : null;
      encode(txn, current().encoder(), batch);
      ChangeSet changes = batch == null ? NOTHING : batch.build();
      commit = txn.outcome().toCommit(lastSequence() + 1, txn.now());
      CommitReserve.require();
      sequence = commit.sequence();
      store.append(changes);
    } catch (Throwable e) {
      requireNotAppended(sequence, e);
      abandon(txn, e);
      if (e instanceof TooLargeException) {
        throw Refusal.of(
            Refusal.ERROR, e.getMessage() + "; split the work into smaller transactions");
      }
      throw e;
    }
    requested += isRequested ? 1 : 0;
    try {
      lastRequested = isRequested ? store.lastSequence() : lastRequested;
      appended(commit);
      txn.journal().keep();
    } catch (Throwable e) {
      throw cutShort(e);
    }
    return commit;
  }

  private void requireNotAppended(long sequence, Throwable failure) {
    if (sequence == lastSequence()) {
      requested++;
      throw cutShort(failure);
    }
  }

  private void appended(Commit commit) {
    lastWithContent = store.lastSequence();
    if (keepsRecords) {
      db().state().ids().stored();
    }
    committed.accept(commit);
  }

  void verify(Txn txn) {
    if (txn.state().undo().isTorn()) {
      throw new IllegalStateException("a savepoint could not be undone");
    }
    if (settings.policy().verifiesEachCommit()) {
      List<String> differences = Verification.differences(txn);
      if (!differences.isEmpty()) {
        throw new Inconsistency(differences);
      }
    }
  }

  /**
   * Adds a finished transaction to the history and, if there is one, to the batch. Says whether it
   * erases anything.
   */
  boolean encode(Txn txn, Encoder encoder, @Nullable Batch batch) {
    recorder.record(txn, lastSequence() + 1, batch);
    boolean erases =
        Eraser.run(
            txn,
            batch == null
                ? (id, record) -> {}
                : (id, record) -> batch.put(Space.REVISION.key(id), record));
    if (batch != null) {
      if (erases) {
        batch.markErasure();
      }
      encoder.putChanges(txn.journal(), txn::isNew, batch);
    }
    return erases;
  }

  /**
   * For a failure after the point of no return, which must not pass for one that changed nothing.
   */
  static StoreException cutShort(Throwable cause) {
    return cause instanceof StoreException known
        ? known
        : StoreException.outOfStep(
            "A commit was cut short by "
                + cause
                + ", and may or may not be on disk. Open the database again, and look.",
            cause,
            true);
  }

  /** The number of the last commit, as the application counts them. */
  long lastSequence() {
    return store.commitCount() - db().state().ids().silentCommits();
  }
}
