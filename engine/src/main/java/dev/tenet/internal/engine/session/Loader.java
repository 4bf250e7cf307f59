package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.SchemaException;
import dev.tenet.StorageException;
import dev.tenet.TenetException;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.Header;
import dev.tenet.internal.engine.commit.Replica;
import dev.tenet.internal.engine.drl.run.KieSetup;
import dev.tenet.internal.engine.migration.Additions;
import dev.tenet.internal.engine.migration.Renames;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.SchemaAdoption;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.Store;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes a database in memory from what the store holds, under the schema that is stored. */
final class Loader {
  private static final int MOST_BREAKS_NAMED = 5;

  private final @Nullable LoadedSchema wanted;
  private final Settings settings;
  private @Nullable Header header;
  private @Nullable LoadedSchema loaded;

  /**
   * Null until the opening has ended. Then it gives the last schema that this instance has applied.
   */
  private @Nullable Supplier<@Nullable LoadedSchema> applied;

  Loader(@Nullable LoadedSchema wanted, Settings settings) {
    this.wanted = wanted;
    this.settings = settings;
  }

  /** Null if the store had none. */
  @Nullable Header header() {
    return header;
  }

  /** From now on a stored schema that this instance cannot serve ends the session. */
  void beginServing(Supplier<@Nullable LoadedSchema> lastApplied) {
    applied = lastApplied;
  }

  /** Goes on from a replica that has the wanted schema's declarations. */
  OpenDatabase takeOver(Replica replica) {
    header = replica.header();
    return OpenDatabase.promoted(replica, requireNonNull(wanted));
  }

  OpenDatabase load(Store store) {
    header = null;
    Replica replica = new Replica(this::databaseFor, this::context);
    store.load((key, record) -> decode(replica, key, record));
    if (header == null) {
      return empty();
    }
    LoadedSchema schema = requireNonNull(loaded);
    // Not while decoding, where a misspelt handler would be taken for a damaged record.
    if (wanted == null && !settings.readOnly() && applied == null) {
      settings.workers().check(schema.model());
    }
    try {
      replica.finish();
      return OpenDatabase.promoted(replica, schema);
    } catch (TenetException | Refusal e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw undecodable("its objects", e);
    }
  }

  private OpenDatabase empty() {
    if (wanted == null || applied != null) {
      throw new StorageException(
          "the database at " + settings.storage() + " has no schema yet; apply one", null);
    }
    Program program = settings.programOf(wanted);
    OpenDatabase empty =
        OpenDatabase.empty(
            wanted, program, settings.kie(), Header.of(wanted.sources(), program.schema()));
    new SchemaAdoption(new Txn(empty.db(), context())).derive(field -> true);
    return empty;
  }

  /** Applies the commits of other instances. If that fails, the database must be dropped. */
  OpenDatabase follow(OpenDatabase from, List<ChangeSet> commits) {
    loaded = from.schema();
    Replica replica = new Replica(this::databaseFor, this::context, from.db(), from.encoder());
    commits.forEach(replica::apply);
    return from.encoder().header().equals(replica.header())
        ? from
        : OpenDatabase.promoted(replica, requireNonNull(loaded));
  }

  private Context context() {
    return settings.context(null);
  }

  private void decode(Replica replica, long key, byte[] record) {
    try {
      replica.put(key, record);
    } catch (TenetException | Outdated e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw undecodable("its records up to key 0x" + Long.toHexString(key), e);
    }
  }

  private StorageException undecodable(String what, Throwable cause) {
    return new StorageException(
        "The database "
            + settings.storage()
            + " has sound checksums, but "
            + what
            + " cannot be decoded. Open it with the version of Tenet that wrote it, or restore it from a backup. The cause: "
            + (cause instanceof TenetException ? cause.getMessage() : cause),
        cause);
  }

  private LoadedSchema storedSchema(Header stored) {
    try {
      return LoadedSchema.of(stored.sources());
    } catch (SchemaException e) {
      throw undecodable("its schema", e);
    }
  }

  private Database databaseFor(Header stored, Function<Program, State> state) {
    header = stored;
    LoadedSchema schema =
        wanted != null && stored.hasSameText(wanted.sources()) ? wanted : storedSchema(stored);
    loaded =
        wanted != null
                && wanted.declaresSameAs(schema)
                && !new Renames(schema.model(), wanted.model()).any()
            ? wanted
            : schema;
    if (applied != null) {
      String obstacle = obstacleTo(loaded);
      if (obstacle != null) {
        throw new Outdated(
            "This instance cannot serve " + settings.storage() + " any more: " + obstacle + ".");
      }
    } else if (wanted == null && !settings.readOnly()) {
      schema.requireFunctions(settings.policy().functions().keySet());
    }
    // Local rules are written for the wanted schema, and may not fit one that is about to be
    // replaced.
    boolean stays = wanted == null || wanted.equals(loaded) || applied != null || isAhead(loaded);
    Program program = stays ? settings.programOf(loaded) : loaded.program();
    return OpenDatabase.database(
        program, state.apply(program), stays ? settings.kie() : KieSetup.NONE);
  }

  /**
   * Whether another instance has taken the database past the version that this one was built for.
   */
  boolean isAhead(LoadedSchema stored) {
    return settings.storage().isShared() && wanted != null && stored.version() > wanted.version();
  }

  /** Why this instance cannot run a schema that another has applied, or null if it can. */
  @Nullable String obstacleTo(LoadedSchema stored) {
    LoadedSchema own = applied == null ? null : applied.get();
    List<String> breaks =
        wanted == null || (own != null && breaks(own, stored).isEmpty())
            ? List.of()
            : breaks(wanted, stored);
    if (!breaks.isEmpty()) {
      return "it was built for version %d, and the stored schema, of version %d, %s%s; deploy a build for that schema"
          .formatted(
              requireNonNull(wanted).version(),
              stored.version(),
              breaks.stream().limit(MOST_BREAKS_NAMED).collect(joining(", ")),
              breaks.size() > MOST_BREAKS_NAMED ? " and more" : "");
    }
    try {
      if (!settings.readOnly()) {
        stored.requireFunctions(settings.policy().functions().keySet());
        OpenDatabase.checkDrl(stored.program(), settings.kie());
      }
      if (wanted != null && !stored.model().javaNames().isEmpty()) {
        var unused = stored.program().javaTypes();
      }
      return null;
    } catch (SchemaException | Refusal lacking) {
      return "the stored schema, of version %d, needs what it lacks: %s"
          .formatted(stored.version(), lacking.getMessage());
    }
  }

  private static List<String> breaks(LoadedSchema built, LoadedSchema stored) {
    return Additions.breaks(
        built.model(),
        stored.model(),
        stored.version() > built.version() ? stored.migrate() : null);
  }

  /** The stored schema has moved on to one that this instance cannot run. */
  static final class Outdated extends RuntimeException {
    Outdated(String message) {
      super(message);
    }
  }
}
