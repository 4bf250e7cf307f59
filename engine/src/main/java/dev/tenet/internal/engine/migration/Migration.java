package dev.tenet.internal.engine.migration;

import static java.util.stream.Collectors.toSet;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.transaction.Catalog;
import dev.tenet.internal.engine.transaction.Database;
import dev.tenet.internal.engine.transaction.SchemaAdoption;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Fills a new database from an old one, and brings the new schema into force there. */
public final class Migration {
  private record Test(Reaction rule, Instance object) {}

  private final Txn old;
  private final Database db;
  private final Renames renames;
  private final Losses losses = new Losses();
  private final ObjectCopier objects;
  private List<String> firings = List.of();

  /** Copies the data into the empty {@code db}. No rule of the new schema runs yet. */
  public Migration(Database from, Database db, Context context) {
    this.old = new Txn(from, context);
    this.db = db;
    this.renames = new Renames(from.program().schema(), db.program().schema());
    db.state().ids().skip(from.state().ids());
    objects = new ObjectCopier(old, new Txn(db, context), renames, losses);
    objects.copy();
    new WorkCopier(from.state().work(), db.state(), renames, objects, losses).copy();
    new StatusCopier(from.state().work().statuses(), db.state(), renames).copy();
    objects.fillLastValues();
  }

  /** How the schemas differ and, once the new one is adopted, what that sets off at once. */
  public List<String> changes() {
    List<String> differences =
        Differences.between(old.program().schema(), db.program().schema(), renames);
    return differences.isEmpty()
        ? differences
        : Stream.concat(differences.stream(), firings.stream()).toList();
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
    new SchemaAdoption(new Txn(db, old.context())).deriveLoaded();
    Txn tx = new Txn(db, old.context());
    SchemaAdoption adoption = new SchemaAdoption(tx);
    adoption.initialize(objects::carried);
    Schedules schedules = new Schedules(old.program().schema(), tx, renames);
    schedules.followZone();
    Set<Test> waiting = waitingTests();
    adoption.prime(
        (rule, object) ->
            db.program().compiled(rule).isTimed()
                ? !schedules.staysSet(rule, object.type())
                : !waiting.contains(new Test(rule, object))
                    && (rule.mode() != Coupling.SEPARATE || !isUnchanged(rule, object.type())));
    adoption.checkAll(
        (constraint, object) -> !isUnchanged(constraint, object.type()) || canRecheck(constraint));
    firings = Forecast.of(tx, old.state().ids().last(Space.JOB));
    return tx;
  }

  /** Noting the truth of these conditions would take the firing from a test that is on its way. */
  private Set<Test> waitingTests() {
    return db.state().work().jobs().all().stream()
        .filter(job -> job.stage() == Job.Stage.CONDITION && job.state() != Job.State.FAILED)
        .filter(job -> job.rule().mode() == Coupling.SEPARATE)
        .map(job -> new Test(job.rule(), job.invocation().subject()))
        .collect(toSet());
  }

  /** Whether the objects of a class had this rule already, whichever class declared it. */
  private boolean isUnchanged(Rule rule, ClassDef type) {
    Rule before = renames.oldRule(rule, type);
    return before != null
        && rule.text().equals(before.text())
        && rule.settings().status() == before.settings().status();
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
            .yamlViolations(old.objects().root()).stream()
                .noneMatch(violation -> violation.rule().equals(constraint.fullName()));
  }
}
