package dev.tenet.internal.engine.migrate;

import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.transaction.Adoption;
import dev.tenet.internal.engine.transaction.Catalog;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Fills a new database from an old one, and brings the new schema into force there. */
public final class Migration {
  private final Txn old;
  private final Database db;
  private final Renames renames;
  private final Losses losses = new Losses();
  private final ObjectCopier objects;

  /** Copies the data into the empty {@code db}. No rule of the new schema runs yet. */
  public Migration(Database from, Database db, Context context) {
    this.old = new Txn(from, context);
    this.db = db;
    this.renames = new Renames(from.schema(), db.schema());
    for (Space space : Space.values()) {
      db.ids().resumeAfter(space, from.ids().last(space));
    }
    objects = new ObjectCopier(old, new Txn(db, context), renames, losses);
    objects.copy();
    new WorkCopier(from.work(), db.work(), renames, objects, losses).copy();
    objects.fillGhosts();
  }

  public List<String> changes() {
    return Differences.between(old.db().schema(), db.schema(), renames);
  }

  public List<String> losses() {
    return losses.list();
  }

  /** Gives the finished transaction on the new database, or throws its refusal. */
  public Txn adopt(boolean allowDrop) {
    if (!allowDrop && !losses().isEmpty()) {
      throw Refusal.of(
          "schema",
          "this change would lose "
              + String.join(", ", losses())
              + "; give a renamed class, attribute or rule 'renamedFrom', change values that no longer fit first, or allow dropping, which leaves an attribute at its default");
    }
    new Adoption(new Txn(db, old.context())).deriveLoaded();
    Txn tx = new Txn(db, old.context());
    Adoption adoption = new Adoption(tx);
    adoption.initialize(objects::carried);
    Set<Rule> unchanged = unchanged();
    // A separate test of an unchanged condition may still be on its way.
    adoption.prime(
        rule ->
            rule.mode() != Coupling.SEPARATE
                || rule.body().on() != null
                || !unchanged.contains(rule));
    adoption.checkAll(constraint -> !unchanged.contains(constraint) || canRecheck(constraint));
    return tx;
  }

  private Set<Rule> unchanged() {
    Set<Rule> unchanged = new HashSet<>();
    for (Rule before : old.db().schema().rules()) {
      Rule after = renames.rule(before, before.owner());
      if (after != null
          && after.text().equals(before.text())
          && after.settings().status() == before.settings().status()) {
        unchanged.add(after);
      }
    }
    return unchanged;
  }

  /**
   * An unchanged constraint is checked again, since what it uses may have changed. One about
   * transitions is not, and nor is one that need not have held before.
   */
  private boolean canRecheck(Constraint constraint) {
    if (constraint.settings().local()
        || !Effects.of(constraint.body().check().condition()).isEmpty()) {
      return false;
    }
    return !constraint.owner().isRoot()
        || new Catalog(old)
            .yamlViolations(old.db().objects().root()).stream()
                .noneMatch(violation -> violation.rule().equals(constraint.fullName()));
  }
}
