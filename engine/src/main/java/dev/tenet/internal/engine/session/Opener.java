package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.OutcomeUnknownException;
import dev.tenet.SchemaException;
import dev.tenet.StorageException;
import dev.tenet.TenetException;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.codec.Header;
import dev.tenet.internal.engine.codec.Loader;
import dev.tenet.internal.engine.migrate.Renames;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.schema.LoadedSchema;
import dev.tenet.internal.engine.transaction.Adoption;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens the store, loads or creates the database, and brings the wanted schema into force. */
final class Opener {
  private final @Nullable LoadedSchema wanted;
  private final Settings settings;
  private @Nullable Header header;
  private @Nullable LoadedSchema loaded;
  private @Nullable Database db;

  Opener(@Nullable LoadedSchema wanted, Settings settings) {
    this.wanted = wanted;
    this.settings = settings;
  }

  static StorageException translate(StoreException e) {
    String message = String.valueOf(e.getMessage());
    return e.outcomeUnknown()
        ? new OutcomeUnknownException(message, e)
        : new StorageException(message, e);
  }

  Gate open(Function<Path, Store> stores) {
    Path directory = settings.directory();
    if (directory != null && (wanted == null || settings.readOnly()) && !Store.exists(directory)) {
      throw new StorageException(Directories.noDatabaseAt(directory), null);
    }
    if (directory != null) {
      Directories.warnIfUrl(directory);
    }
    if (wanted != null && !settings.readOnly()) {
      wanted.requireFunctions(settings.functions().keySet());
    }
    Store store = null;
    try {
      store = directory == null ? Store.inMemory() : stores.apply(directory);
      Mounted mounted = load(store);
      Gate gate = new Gate(store, mounted, settings);
      gate.beforeDueWork(context -> start(gate.committer(), context));
      return gate;
    } catch (Throwable e) {
      closeAfter(store, e);
      if (e instanceof StoreException failure) {
        throw translate(failure);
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

  private Mounted load(Store store) {
    Loader loader = new Loader(this::databaseFor);
    store.load((key, value) -> decode(loader, key, value));
    if (loaded == null && wanted == null) {
      throw new StorageException(
          "the database at " + settings.directory() + " has no schema yet; apply one", null);
    }
    if (loaded == null) {
      return derived(Mounted.empty(requireNonNull(wanted), settings));
    }
    try {
      return derived(new Mounted(loaded, requireNonNull(db), loader.finish(loaded.sources())));
    } catch (TenetException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw undecodable("its objects", e);
    }
  }

  private Mounted derived(Mounted mounted) {
    new Adoption(new Txn(mounted.db(), settings.context(null))).deriveLoaded();
    return mounted;
  }

  private void decode(Loader loader, long key, byte[] value) {
    try {
      loader.accept(key, value);
    } catch (TenetException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      throw undecodable("its records up to key 0x" + Long.toHexString(key), e);
    }
  }

  private StorageException undecodable(String what, Throwable cause) {
    return new StorageException(
        "The database "
            + settings.directory()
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

  private Database databaseFor(Header stored) {
    header = stored;
    LoadedSchema schema =
        wanted != null && stored.hasSameText(wanted.sources()) ? wanted : storedSchema(stored);
    if (wanted == null && !settings.readOnly()) {
      schema.requireFunctions(settings.functions().keySet());
    }
    loaded =
        wanted != null
                && wanted.declaresSameAs(schema)
                && !new Renames(schema.model(), wanted.model()).any()
            ? wanted
            : schema;
    // Local rules are written for the wanted schema, and may not fit one that is about to be
    // replaced.
    db =
        wanted == null || wanted.equals(loaded)
            ? Mounted.database(loaded, settings)
            : new Database(loaded.model(), settings.functions());
    return db;
  }

  private void start(Committer committer, Context context) {
    if (!settings.readOnly() && (wanted == null || header == null || wanted.equals(loaded))) {
      committer.mounted().checkDrl();
    }
    if (header == null) {
      Txn txn = new Txn(committer.db(), context);
      new Adoption(txn).begin();
      txn.finish();
      committer.replace(committer.mounted(), txn);
    } else if (wanted != null && !wanted.equals(loaded)) {
      if (settings.readOnly()) {
        throw Refusal.of(
            "schema", "the stored schema is different, and a read-only session cannot change it");
      }
      new SchemaChanger(committer, settings, context, wanted).apply(settings.allowDrop());
    } else {
      if (wanted != null && !settings.readOnly() && !header.hasSameText(wanted.sources())) {
        committer.rewriteSchema(wanted);
      }
      if (settings.hasLocalRules() && !settings.readOnly()) {
        committer.transact(context, txn -> new Adoption(txn).adoptLocalRules());
      }
    }
  }
}
