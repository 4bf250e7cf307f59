package dev.tenet.internal.engine.session;

import dev.tenet.RefusedException;
import dev.tenet.SchemaChange;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.migration.Migration;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import java.util.Optional;

/**
 * Applies a schema by building a second database beside the first, so that a refusal harms nothing.
 */
final class SchemaChanger {
  private final Committer committer;

  private final OpenDatabase next;
  private final Migration migration;

  SchemaChanger(Committer committer, Settings settings, Context context, LoadedSchema schema) {
    this.committer = committer;

    this.next = OpenDatabase.empty(schema, settings);
    next.checkDrl(settings.kie());
    this.migration = new Migration(committer.db(), next.db(), context);
  }

  SchemaChange apply(boolean allowDrop) {
    try {
      Txn txn = adopt(allowDrop);
      SchemaChange change =
          new SchemaChange(migration.changes(), migration.losses(), Optional.empty());
      committer.replace(next, txn);
      return change;
    } catch (Refusal refusal) {
      throw Reports.of(refusal, true);
    } finally {
      if (!next.equals(committer.current())) {
        next.db().dispose();
      }
    }
  }

  SchemaChange dryRun(boolean allowDrop) {
    RefusedException refused = null;
    try {
      adopt(allowDrop);
    } catch (Refusal refusal) {
      refused = Reports.of(refusal, true);
    } finally {
      next.db().dispose();
    }
    return new SchemaChange(migration.changes(), migration.losses(), Optional.ofNullable(refused));
  }

  private Txn adopt(boolean allowDrop) {
    try {
      return migration.adopt(allowDrop);
    } finally {
      committer.db().state().ids().skip(next.db().state().ids());
    }
  }
}
