package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.Header;
import dev.tenet.internal.engine.commit.Replica;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.persistence.ChangeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a database that takes each commit of its leader, runs no rule, and can take over
 * without loading anything. It has what a reopening would have, so no transient objects and nothing
 * of local rules. Not thread-safe.
 */
public final class Follower {
  private final Settings settings;
  private final Replica replica;
  private LoadedSchema schema;

  /** While the leader has the {@code known} schema, the two share one program. */
  public Follower(Schema known, Settings settings) {
    this.settings = settings;
    this.schema = (LoadedSchema) known;
    this.replica = new Replica(this::databaseFor, () -> settings.context(null));
  }

  private Database databaseFor(Header header, Function<Program, State> state) {
    Program program = settings.programOf(schemaIn(header));
    return OpenDatabase.database(program, state.apply(program), settings.kie());
  }

  private LoadedSchema schemaIn(Header header) {
    schema = header.hasSameText(schema.sources()) ? schema : LoadedSchema.of(header.sources());
    return schema;
  }

  /** Takes the leader's commits in order, from the one that created the database. */
  public void apply(ChangeSet changes) {
    replica.apply(changes);
  }

  /** Runs work that only reads. */
  public <T extends @Nullable Object> T read(Function<Txn, T> work) {
    return work.apply(new Txn(replica.database(), settings.context(null)));
  }

  /**
   * Opens a session on the copy, once the leader has gone and all its commits have been applied.
   */
  public Session promote() {
    LoadedSchema latest = schemaIn(requireNonNull(replica.header(), "it has had no commit"));
    return LiveSession.start(new Opener(latest, settings).takeOver(replica), settings);
  }
}
