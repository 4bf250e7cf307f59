package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.SchemaChange;
import dev.tenet.SchemaException;
import dev.tenet.StorageException;
import dev.tenet.TenetException;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.Header;
import dev.tenet.internal.engine.commit.Replica;
import dev.tenet.internal.engine.drl.run.KieSetup;
import dev.tenet.internal.engine.migration.Renames;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.SchemaAdoption;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens the store, loads or creates the database, and brings the wanted schema into force. */
final class Opener {
  private final @Nullable LoadedSchema wanted;
  private final Settings settings;
  private @Nullable Header header;
  private @Nullable LoadedSchema loaded;
  private @Nullable SchemaChange change;

  Opener(@Nullable LoadedSchema wanted, Settings settings) {
    this.wanted = wanted;
    this.settings = settings;
  }

  Gate open() {
    Storage storage = settings.storage();
    if (storage.guarantees().keepsRecords()
        && (wanted == null || settings.readOnly())
        && !storage.exists()) {
      throw new StorageException(Directories.noDatabaseAt(storage.toString()), null);
    }
    return open(this::load);
  }

  /**
   * Goes on from a replica that has the wanted schema's declarations, and every commit of the
   * store.
   */
  Gate takeOver(Replica replica) {
    header = replica.header();
    loaded = requireNonNull(wanted);
    return open(store -> OpenDatabase.promoted(replica, requireNonNull(wanted)));
  }

  private Gate open(Function<Store, OpenDatabase> recover) {
    if (wanted != null && !settings.readOnly()) {
      wanted.requireFunctions(settings.policy().functions().keySet());
      settings.workers().check(wanted.model());
    }
    Store store = null;
    Gate gate = null;
    try {
      store = settings.storage().open();
      gate = new Gate(store, recover.apply(store), settings);
      Committer committer = gate.committer();
      TaskEnds taskEnds = gate.taskEnds();
      gate.beforeDueWork(
          context -> {
            if (!settings.readOnly()) {
              taskEnds.releaseAll(context);
            }
            start(committer, context);
          });
      gate.offerStoredMessages();
      SchemaSettings.Explicit explicit = settings.schemaChanges().explicit();
      if (explicit != null && change != null) {
        explicit.report().accept(change);
      }
      return gate;
    } catch (Throwable e) {
      closeAfter(store, e);
      if (gate != null) {
        gate.committer().release();
      }
      if (e instanceof StoreException failure) {
        throw Lifetime.translate(failure);
      } else if (e instanceof Refusal refusal) {
        throw Reports.of(refusal, true);
      }
      throw e;
    }
  }

  private static void closeAfter(@Nullable Store store, Throwable cause) {
    try {
      if (store != null) {
        store.close();
      }
    } catch (StoreException e) {
      if (!e.equals(cause)) {
        cause.addSuppressed(e);
      }
    }
  }

  private OpenDatabase load(Store store) {
    Replica replica = new Replica(this::databaseFor, () -> settings.context(null));
    store.load((key, record) -> decode(replica, key, record));
    if (loaded == null && wanted == null) {
      throw new StorageException(
          "the database at " + settings.storage() + " has no schema yet; apply one", null);
    }
    if (loaded == null) {
      Program program = settings.programOf(requireNonNull(wanted));
      OpenDatabase empty =
          OpenDatabase.empty(
              wanted, program, settings.kie(), Header.of(wanted.sources(), program.schema()));
      new SchemaAdoption(new Txn(empty.db(), settings.context(null))).derive(field -> true);
      return empty;
    }
    // Not while decoding, where a misspelt handler would be taken for a damaged record.
    if (wanted == null && !settings.readOnly()) {
      settings.workers().check(loaded.model());
    }
    try {
      replica.finish();
      return OpenDatabase.promoted(replica, loaded);
    } catch (TenetException | Refusal e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw undecodable("its objects", e);
    }
  }

  private void decode(Replica replica, long key, byte[] record) {
    try {
      replica.put(key, record);
    } catch (TenetException e) {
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
    if (wanted == null && !settings.readOnly()) {
      schema.requireFunctions(settings.policy().functions().keySet());
    }
    loaded =
        wanted != null
                && wanted.declaresSameAs(schema)
                && !new Renames(schema.model(), wanted.model()).any()
            ? wanted
            : schema;
    // Local rules are written for the wanted schema, and may not fit one that is about to be
    // replaced.
    boolean stays = wanted == null || wanted.equals(loaded);
    Program program = stays ? settings.programOf(loaded) : loaded.program();
    return OpenDatabase.database(
        program, state.apply(program), stays ? settings.kie() : KieSetup.NONE);
  }

  private void start(Committer committer, Context context) {
    if (!settings.readOnly() && (wanted == null || header == null || wanted.equals(loaded))) {
      OpenDatabase.checkDrl(committer.db().program(), settings.kie());
    }
    SchemaSettings.Explicit explicit = settings.schemaChanges().explicit();
    Context applying =
        explicit == null ? context : context.forWork(context.now(), explicit.user(), 0);
    if (header == null) {
      SchemaChanger.create(committer, settings, applying);
      return;
    }
    change = new SchemaChange(List.of(), List.of(), Optional.empty());
    // Applying the stored schema again is how dangling records are mended.
    if (wanted != null
        && (!wanted.equals(loaded)
            || (explicit != null && !committer.current().encoder().dangling().isEmpty()))) {
      requireMayChange(committer.schema(), wanted);
      if (explicit != null) {
        applying.authorize("apply", wanted.name());
      }
      change =
          new SchemaChanger(committer, settings, applying, wanted)
              .apply(settings.schemaChanges().allowDrop());
    } else if (!settings.readOnly()) {
      if (wanted != null && !header.hasSameText(wanted.sources())) {
        committer.rewriteSchema(wanted);
      }
      if (settings.hasLocalRules()) {
        committer.transact(context, txn -> new SchemaAdoption(txn).adoptLocalRules());
      }
    }
  }

  private void requireMayChange(LoadedSchema stored, LoadedSchema schema) {
    VersionSteps.requireNotLower(stored, schema);
    if (schema.version() > 0
        && schema.version() == stored.version()
        && settings.schemaChanges().explicit() == null) {
      throw Refusal.of(
          "schema",
          "this schema differs from the stored one, but both are version "
              + schema.version()
              + "; raise its version, or apply it explicitly");
    }
    if (settings.readOnly()) {
      throw Refusal.of(
          "schema", "the stored schema is different, and a read-only session cannot change it");
    }
  }
}
