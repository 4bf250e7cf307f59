package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.Firing;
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
  private boolean replacesAll;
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
   * From here on the data goes into a copy, which is written whole at the end. Takes the database
   * whose records are stored, if there is one.
   */
  void replaceAll(@Nullable OpenDatabase stored) {
    if (batch != null && stored != null && !replacesAll) {
      withinLimit(() -> stored.encoder().deleteAll(batch));
    }
    replacesAll = true;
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
    withinLimit(
        () -> erases |= committer.encode(txn, database.encoder(), replacesAll ? null : batch));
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
            if (replacesAll) {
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

  private void withinLimit(Runnable encoding) {
    try {
      encoding.run();
    } catch (TooLargeException e) {
      throw Refusal.of(
          "schema",
          e.getMessage()
              + (replacesAll
                  ? ", and this change rewrites all records in one; export the data, and import it in parts under the new schema"
                  : "; write the new values in later transactions"));
    }
  }
}
