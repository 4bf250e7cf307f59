package dev.tenet.internal.engine.session;

import dev.tenet.SchemaChange;
import dev.tenet.StorageException;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.commit.Header;
import dev.tenet.internal.engine.commit.Replica;
import dev.tenet.internal.engine.transaction.SchemaAdoption;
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
  private final Loader loader;
  private @Nullable SchemaChange change;

  Opener(@Nullable LoadedSchema wanted, Settings settings) {
    this.wanted = wanted;
    this.settings = settings;
    loader = new Loader(wanted, settings);
  }

  Gate open() {
    Storage storage = settings.storage();
    if (!settings.handlers().isEmpty() && !settings.readOnly()) {
      settings.checkMayTakeMessages();
    }
    if (storage.guarantees().keepsRecords()
        && (wanted == null || settings.readOnly())
        && !Places.holdsDatabase(storage)) {
      throw new StorageException(Directories.noDatabaseAt(storage), null);
    }
    return open(loader::load);
  }

  /**
   * Goes on from a replica that has the wanted schema's declarations, and every commit of the
   * store.
   */
  Gate takeOver(Replica replica) {
    return open(store -> loader.takeOver(replica));
  }

  private Gate open(Function<Store, OpenDatabase> recover) {
    if (wanted != null && !settings.readOnly()) {
      wanted.requireFunctions(settings.policy().functions().keySet());
      settings.workers().check(wanted.model());
    }
    Store store = null;
    Gate gate = null;
    try {
      if (settings.storage().isShared()) {
        Shareable.require(settings);
        Optional.ofNullable(wanted).ifPresent(Shareable::require);
      }
      store = settings.storage().open();
      gate = new Gate(store, recover.apply(store), settings);
      begin(gate);
      SchemaSettings.Explicit explicit = settings.schemaChanges().explicit();
      if (explicit != null && change != null) {
        explicit.report().accept(change);
      }
      return gate;
    } catch (Throwable e) {
      if (gate != null) {
        gate.abandon(e);
      } else {
        closeAfter(store, e);
      }
      if (e instanceof StoreException failure) {
        throw Lifetime.translate(failure);
      } else if (e instanceof Refusal refusal) {
        throw Reports.of(refusal, true);
      }
      throw e;
    }
  }

  private void begin(Gate gate) {
    gate.followWith(loader);
    Committer committer = gate.committer();
    gate.beforeDueWork(
        context -> {
          if (!settings.readOnly()) {
            gate.join(context);
          }
          start(committer, context);
          loader.beginServing(committer::lastApplied);
        });
    // The opening may have changed the messages along with the schema.
    gate.glance(
        context -> {
          gate.offerAllMessages();
          return context;
        });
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

  private void start(Committer committer, Context context) {
    Header header = loader.header();
    LoadedSchema loaded = committer.schema();
    SchemaSettings.Explicit explicit = settings.schemaChanges().explicit();
    if (settings.storage().isShared() && wanted == null && !settings.readOnly()) {
      Shareable.require(loaded);
    }
    if (loader.isAhead(loaded) && explicit == null) {
      String obstacle = loader.obstacleTo(loaded);
      if (obstacle != null) {
        throw Refusal.of("schema", "this instance cannot serve the database: " + obstacle);
      }
      return;
    }
    if (!settings.readOnly() && (wanted == null || header == null || wanted.equals(loaded))) {
      OpenDatabase.checkDrl(committer.db().program(), settings.kie());
    }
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
      requireMayChange(loaded, wanted);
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
