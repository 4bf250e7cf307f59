package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.internal.engine.commit.Difference;
import dev.tenet.internal.engine.commit.erasure.Eraser;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.base.TooLargeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers the transactions of a change of schema into its one commit. */
final class SchemaCommit {
  private final Committer committer;
  private final Context context;
  private final boolean dryRun;

  /** Null if nothing is stored. */
  private final @Nullable Batch batch;

  private final List<Commit> outcomes = new ArrayList<>();
  private boolean inACopy;
  private @Nullable OpenDatabase stored;
  private boolean erases;

  SchemaCommit(Committer committer, Settings settings, Context context, boolean dryRun) {
    this.committer = committer;
    this.context = context;
    this.dryRun = dryRun;
    batch =
        dryRun || !settings.storage().guarantees().keepsRecords()
            ? null
            : new Batch(settings.mostCommitBytes());
  }

  /**
   * From here on the data is in a copy, whose records are worked out at the end. Takes the database
   * that is left, or null for a new one.
   */
  void leave(@Nullable OpenDatabase left) {
    stored = inACopy ? stored : left;
    inACopy = true;
  }

  /**
   * Takes a finished transaction, and ends it.
   *
   * @param checked whether every constraint must hold after it
   */
  void add(OpenDatabase database, Txn txn, boolean checked) {
    if (checked && !dryRun) {
      committer.verify(txn);
    }
    erases |= checked && Eraser.followSchemaChange(txn);
    withinLimit(() -> erases |= committer.encode(txn, database.encoder(), inACopy ? null : batch));
    outcomes.add(txn.outcome().toCommit(0, txn.now()));
    txn.journal().keep();
  }

  List<Firing> fired() {
    return all(Commit::fired);
  }

  private <T> List<T> all(Function<Commit, List<T>> part) {
    return outcomes.stream().flatMap(outcome -> part.apply(outcome).stream()).toList();
  }

  /**
   * Commits the database that has been reached. {@code past} runs once that cannot be taken back.
   */
  void append(OpenDatabase next, Runnable past) {
    if (batch != null) {
      withinLimit(
          () -> {
            if (erases) {
              batch.markErasure();
            }
            if (stored != null) {
              Difference.put(stored.encoder(), next.encoder(), batch);
            } else if (inACopy) {
              next.encoder().putAll(batch);
            } else {
              next.encoder().putHeader(batch);
            }
          });
    }
    committer.replace(
        next,
        batch == null ? new Batch().build() : batch.build(),
        new Commit(
            committer.lastSequence() + 1,
            context.now(),
            all(Commit::warnings),
            fired(),
            all(Commit::messages)),
        past);
  }

  private static void withinLimit(Runnable encoding) {
    try {
      encoding.run();
    } catch (TooLargeException e) {
      throw Refusal.of(
          "schema",
          e.getMessage()
              + ", and a change of schema writes all the records that it alters in one; alter fewer at a time");
    }
  }
}
