package dev.tenet.internal.engine.session;

import dev.tenet.RefusedException;
import dev.tenet.SchemaChange;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.migrate.Migration;
import dev.tenet.internal.engine.schema.LoadedSchema;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import java.util.Optional;

/**
 * Applies a schema by building a second database beside the first, so that a refusal harms nothing.
 */
final class SchemaChanger {
  private final Committer committer;

  private final Mounted next;
  private final Migration migration;

  SchemaChanger(Committer committer, Settings settings, Context context, LoadedSchema schema) {
    this.committer = committer;

    this.next = Mounted.empty(schema, settings);
    next.checkDrl();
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
    }
  }

  SchemaChange dryRun(boolean allowDrop) {
    RefusedException refused = null;
    try {
      adopt(allowDrop);
    } catch (Refusal refusal) {
      refused = Reports.of(refusal, true);
    }
    return new SchemaChange(migration.changes(), migration.losses(), Optional.ofNullable(refused));
  }

  private Txn adopt(boolean allowDrop) {
    try {
      return migration.adopt(allowDrop);
    } finally {
      committer.db().ids().skip(next.db().ids());
      next.db().ruleBase().reset();
    }
  }
}
