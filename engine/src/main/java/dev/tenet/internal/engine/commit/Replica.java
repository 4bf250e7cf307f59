package dev.tenet.internal.engine.commit;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.dsl.schema.SchemaSources;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.SchemaAdoption;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.ChangeSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds a database from change sets, and keeps it in step with more of them. Recovery feeds it
 * what the store holds, and a follower each commit of its leader. If applying fails, it must be
 * dropped.
 */
public final class Replica {
  /** Makes the database for a stored schema. */
  @FunctionalInterface
  public interface Databases {
    /** Takes what gives it its state, once its program is known. */
    Database create(Header stored, Function<Program, State> state);
  }

  private record Copy(Header header, Database db, RecordIndex index) {}

  /** About as much as an array holds. */
  private static final int MOST_BYTES_OF_A_COPY = Integer.MAX_VALUE - 64;

  private final Databases databases;
  private final Supplier<Context> contexts;
  private @Nullable Copy copy;
  private @Nullable Applier applier;

  public Replica(Databases databases, Supplier<Context> contexts) {
    this.databases = databases;
    this.contexts = contexts;
  }

  /**
   * Goes on from a database that has made commits of its own. Its encoder stays good until the
   * header changes.
   */
  public Replica(Databases databases, Supplier<Context> contexts, Database db, Encoder encoder) {
    this(databases, contexts);
    copy = new Copy(encoder.header(), db, encoder.index());
  }

  public void apply(ChangeSet changes) {
    byte[] record = changes.put(Header.KEY);
    Header header = record == null ? null : Header.decode(record);
    if (header != null && (copy == null || copy.header().copies() != header.copies())) {
      (copy == null ? changes : over(copy, changes)).forEachPut(this::put);
      finish();
      return;
    }
    Copy old = requireNonNull(copy, "the schema record is missing");
    if (header != null) {
      // Without ids, this is new text for the same declarations.
      copy =
          changes.put(Header.IDS_KEY) == null
              ? new Copy(header, old.db(), old.index())
              : continued(old, header, changes);
    }
    Applier applying = applierFor(copy, false);
    applying.changeClasses(changes);
    changes.forEachDeletion(applying::delete);
    changes.forEachPut(
        (key, value) -> {
          if (key != Header.KEY) {
            applying.put(key, value);
          }
        });
    applying.finish();
  }

  /** All the records that there are after a change of schema that has copied the database. */
  private static ChangeSet over(Copy old, ChangeSet changes) {
    Batch all = new Batch(MOST_BYTES_OF_A_COPY);
    new Encoder(old.db().state(), old.header()).putAll(all);
    changes.forEachDeletion(all::delete);
    changes.forEachPut(all::put);
    return all.build();
  }

  /** Follows a change of schema in place, up to where the records that it writes can be applied. */
  private Copy continued(Copy old, Header header, ChangeSet changes) {
    Applier leaving = applierFor(old, false);
    changes.forEachDeletion(
        key -> {
          // Work goes first, since its rule may go too.
          if (Space.of(key).compareTo(Space.ELEMENT) > 0) {
            leaving.delete(key);
          }
        });
    leaving.finish();
    List<Continuity> continuity = new ArrayList<>();
    Database db =
        databases.create(
            header,
            program -> {
              continuity.add(
                  new Continuity(old.db().program().layout().plan(), program.layout().plan()));
              return old.db()
                  .state()
                  .continuedAs(program.layout(), continuity.get(0), header::defaults);
            });
    old.db().dispose();
    old.index().continueAs(header, db.program().schema());
    new SchemaAdoption(Txn.replaying(db, contexts.get())).derive(continuity.get(0)::hasChanged);
    return new Copy(header, db, old.index());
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
    Database db = databases.create(header, Program::newState);
    copy =
        new Copy(
            header,
            db,
            new RecordIndex(
                header,
                db.program().schema(),
                new LastValues(db.state().work().mentions()),
                new Dangling()));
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
    return new Encoder(
        last.db().state(),
        last.header().withText(sources),
        last.index().dangling,
        last.index().lastValues);
  }

  private Applier applierFor(Copy target, boolean startsEmpty) {
    return new Applier(target.index(), Txn.replaying(target.db(), contexts.get()), startsEmpty);
  }
}
