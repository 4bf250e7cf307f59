package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.internal.engine.codec.Encoder;
import dev.tenet.internal.engine.explain.Recorder;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.schema.LoadedSchema;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.Store;
import java.util.List;
import java.util.function.Consumer;

/**
 * Commits transactions to the store, without waiting for the disk. Its caller holds the write lock.
 */
final class Committer {
  private final Store store;
  private final Settings settings;
  private final Consumer<Commit> committed;
  private final Counters counters;
  private final Recorder recorder = new Recorder();
  private volatile Mounted mounted;

  Committer(Store store, Mounted mounted, Settings settings, Consumer<Commit> committed) {
    this.store = store;
    this.mounted = mounted;
    this.settings = settings;
    this.counters = new Counters(store.lastSequence());
    this.committed = committed.andThen(counters::committed);
  }

  Counters counters() {
    return counters;
  }

  Mounted mounted() {
    return mounted;
  }

  Database db() {
    return mounted.db();
  }

  /** Runs work of the engine's own as a whole transaction. */
  Commit transact(Context context, Consumer<Txn> work) {
    Txn txn = new Txn(db(), context);
    try {
      work.accept(txn);
      txn.finish();
    } catch (Throwable e) {
      txn.rollBack();
      throw e;
    }
    return commit(txn);
  }

  /**
   * Commits a finished transaction. One that changed nothing writes nothing, and is reported only
   * if it has something to tell.
   */
  Commit commit(Txn txn) {
    if (txn.journal().size() == 0) {
      Commit empty = txn.outcome().toCommit(store.lastSequence(), txn.now());
      if (!empty.warnings().isEmpty() || !empty.fired().isEmpty()) {
        committed.accept(empty);
      }
      return empty;
    }
    return append(txn, batch -> mounted.encoder().putChanges(txn.journal(), txn::isNew, batch));
  }

  /** Commits a whole new database in place of the present one. */
  void replace(Mounted next, Txn txn) {
    append(
        txn,
        batch -> {
          if (next.db() != db()) {
            mounted.encoder().deleteAll(batch);
          }
          next.encoder().putAll(batch);
        });
    mounted.db().ruleBase().reset();
    mounted = next;
  }

  /** Takes up new text for the same declarations. */
  void rewriteSchema(LoadedSchema schema, Context context) {
    append(new Txn(db(), context), new Encoder(db(), schema.sources())::putHeader);
  }

  private Commit append(Txn txn, Consumer<Batch> encode) {
    long sequence;
    try {
      checkIfAsked(txn);
      Batch batch = new Batch();
      recorder.record(txn, store.lastSequence() + 1, settings.directory() == null ? null : batch);
      if (settings.directory() != null) {
        encode.accept(batch);
      }
      sequence = store.append(batch);
    } catch (RuntimeException | Error e) {
      txn.rollBack();
      throw e;
    }
    Commit commit = txn.outcome().toCommit(sequence, txn.now());
    committed.accept(commit);
    return commit;
  }

  private void checkIfAsked(Txn txn) {
    if (settings.policy().verifiesEachCommit()) {
      List<String> differences = Verification.differences(txn);
      if (!differences.isEmpty()) {
        throw new Inconsistency(differences);
      }
    }
  }

  long lastSequence() {
    return store.lastSequence();
  }
}
