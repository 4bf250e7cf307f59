package dev.tenet.internal.engine.commit;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.schema.SchemaSources;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.persistence.ChangeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds a database from change sets, and keeps it in step with more of them. Recovery feeds it
 * what the store holds, and a follower each commit of its leader. If applying fails, it must be
 * dropped.
 */
public final class Replica {
  private record Copy(Header header, Database db, RecordIndex index) {}

  private final Function<Header, Database> databaseFor;
  private final Supplier<Context> contexts;
  private @Nullable Copy copy;
  private @Nullable Applier applier;

  /** Takes what makes the empty database for a stored schema. */
  public Replica(Function<Header, Database> databaseFor, Supplier<Context> contexts) {
    this.databaseFor = databaseFor;
    this.contexts = contexts;
  }

  public void apply(ChangeSet changes) {
    if (!changes.puts(Header.KEY)) {
      applier = applierFor(requireNonNull(copy, "the schema record is missing"), false);
      changes.forEachDeletion(applier::delete);
    } else if (!changes.puts(Header.IDS_KEY)) {
      // This is new text for the same declarations.
      Copy old = requireNonNull(copy);
      changes.forEachPut(
          (key, text) -> copy = new Copy(Header.decode(text), old.db(), old.index()));
      return;
    }
    changes.forEachPut(this::put);
    finish();
  }

  /**
   * Takes the next record of a whole database, which is too large to be held as one value. Its
   * first record, the schema, replaces all that came before.
   */
  public void put(long key, byte[] record) {
    if (key != Header.KEY) {
      requireNonNull(applier, "the schema record is missing").put(key, record);
      return;
    }
    if (copy != null) {
      copy.db().dispose();
    }
    Header header = Header.decode(record);
    Database db = databaseFor.apply(header);
    copy = new Copy(header, db, new RecordIndex(header, db.program().schema()));
    applier = applierFor(copy, true);
  }

  /** Follows the last {@link #put}. */
  public void finish() {
    if (applier != null) {
      applier.finish();
      applier = null;
    }
  }

  /** Null until it has been given a schema. */
  public @Nullable Header header() {
    return copy == null ? null : copy.header();
  }

  public Database database() {
    return requireNonNull(copy).db();
  }

  /** Gives the encoder with which the database goes on as a leader. Nothing more may be applied. */
  public Encoder promote(SchemaSources sources) {
    Copy last = requireNonNull(copy);
    copy = null;
    Encoder encoder = new Encoder(last.db().state(), sources, last.index().dangling);
    encoder.lastValues().loaded(last.index().gone.values());
    return encoder;
  }

  private Applier applierFor(Copy target, boolean startsEmpty) {
    return new Applier(target.index(), Txn.replaying(target.db(), contexts.get()), startsEmpty);
  }
}
