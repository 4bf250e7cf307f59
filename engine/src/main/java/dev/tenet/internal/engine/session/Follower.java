package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.Header;
import dev.tenet.internal.engine.commit.Replica;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.RecordSink;
import dev.tenet.internal.persistence.Storage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a database that takes each commit of its leader, runs no rule, and can take over
 * without loading anything. It has what a reopening would have, so no transient objects and nothing
 * of local rules. Not thread-safe.
 */
public final class Follower {
  private final Settings settings;
  private final Schemas schemas;
  private final Replica replica;

  /** While the leader has the {@code known} schema, the two share one program. */
  public Follower(Schema known, Settings settings) {
    this(new Schemas(known), settings);
  }

  public Follower(Schemas schemas, Settings settings) {
    this.settings = settings;
    this.schemas = schemas;
    this.replica = new Replica(this::databaseFor, () -> settings.context(null));
  }

  private Database databaseFor(Header header, Function<Program, State> state) {
    Program program = settings.programOf(schemas.in(header));
    return OpenDatabase.database(program, state.apply(program), settings.kie());
  }

  /** Takes all records of a database, in the order of their keys. */
  public void load(Consumer<RecordSink> records) {
    records.accept(replica::put);
    replica.finish();
  }

  /**
   * Takes the leader's commits in order, from the one that created the database or followed those
   * loaded.
   */
  public void apply(ChangeSet changes) {
    replica.apply(changes);
  }

  /**
   * The net effect of several commits can be applied as one, unless this says that it holds a
   * schema.
   */
  public static boolean changesSchema(ChangeSet changes) {
    return changes.put(Space.HEADER.key(0)) != null;
  }

  /** Null until it has had a commit. */
  public @Nullable Schema schema() {
    Header header = replica.header();
    return header == null ? null : schemas.in(header);
  }

  /** Runs work that only reads. */
  public <T extends @Nullable Object> T read(Function<Txn, T> work) {
    return work.apply(new Txn(replica.database(), settings.context(null)));
  }

  /**
   * Opens a session on the copy, once the leader has gone and all its commits have been applied.
   */
  public Session promote() {
    return promote(settings.storage(), false);
  }

  /** The same on another storage. A paused session runs no due work until it is resumed. */
  public LiveSession promote(Storage storage, boolean paused) {
    Settings own = settings.on(storage);
    LoadedSchema latest = schemas.in(requireNonNull(replica.header(), "it has had no commit"));
    return LiveSession.start(new Opener(latest, own).takeOver(replica), own, paused);
  }
}
