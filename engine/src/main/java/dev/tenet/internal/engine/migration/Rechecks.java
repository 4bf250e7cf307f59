package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.program.Invariant;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.transaction.Txn;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which rules have to be looked at again, for the objects of each class. */
final class Rechecks {
  private record Test(Reaction rule, Instance object) {}

  private final Program old;
  private final Renames renames;
  private final Continuity continuity;
  private final Set<String> brokenAtRoot;
  private final Schedules schedules;
  private final Set<Test> waiting;
  private final boolean doubtsAll;
  private final boolean hasSet;

  /**
   * Takes the transaction that brings the new schema into force.
   *
   * @param brokenAtRoot the schema-level constraints that a database without objects did not keep
   * @param doubtsAll whether more has changed than {@code continuity} can tell
   * @param hasSet whether values have been written with no rule hearing of it
   */
  Rechecks(
      Program old,
      Txn tx,
      Renames renames,
      Continuity continuity,
      Set<String> brokenAtRoot,
      boolean doubtsAll,
      boolean hasSet) {
    this.hasSet = hasSet;
    this.old = old;
    this.renames = renames;
    this.continuity = continuity;
    this.brokenAtRoot = brokenAtRoot;
    this.doubtsAll = doubtsAll;
    schedules = new Schedules(old.schema(), tx, renames);
    // Noting the truth of these conditions would take the firing from a test that is on its way.
    waiting =
        tx.work().jobs().all().stream()
            .filter(job -> job.stage() == Job.Stage.CONDITION && job.state() != Job.State.FAILED)
            .filter(job -> job.rule().mode() == Coupling.SEPARATE)
            .map(job -> new Test(job.rule(), job.invocation().subject()))
            .collect(toSet());
  }

  void followZone() {
    schedules.followZone();
  }

  /**
   * The objects of a class whose condition or time event is to be noted afresh, or null for none.
   * Those after {@code lastOldId} are new.
   */
  @Nullable Predicate<Instance> toPrime(
      CompiledReaction compiled, Reaction rule, ClassDef type, long lastOldId) {
    if (!isAffected(rule, type)) {
      return null;
    }
    // A separate condition may fail without harm, so it is tested here only if it has to be.
    boolean stays =
        compiled.isTimed()
            ? schedules.staysSet(rule, type) && !readsWhatIsSet(rule, type)
            : rule.mode() == Coupling.SEPARATE
                && isUnedited(rule, type)
                && !readsWhatIsSet(rule, type);
    return object ->
        object.id() > lastOldId
            || (!stays && (compiled.isTimed() || !waiting.contains(new Test(rule, object))));
  }

  /**
   * One that is unedited is not checked if it is about transitions, or need not have held before.
   */
  boolean toCheck(Constraint constraint, ClassDef type) {
    return !isUnedited(constraint, type)
        || (isAffected(constraint, type)
            && !constraint.settings().local()
            && Effects.of(constraint.body().check().condition()).isEmpty()
            && !brokenAtRoot.contains(constraint.fullName()));
  }

  boolean toCheck(Invariant invariant, ClassDef type) {
    ClassDef before = renames.oldType(type);
    return doubtsAll
        || before == null
        || continuity.hasChanged(type)
        || Stream.of(old.invariants().of(before))
            .noneMatch(earlier -> invariant.isUnaffected(earlier, continuity));
  }

  private boolean readsWhatIsSet(Rule rule, ClassDef type) {
    return hasSet && !continuity.isUnaffected(requireNonNull(renames.oldRule(rule, type)), rule);
  }

  private boolean isAffected(Rule rule, ClassDef type) {
    Rule before = renames.oldRule(rule, type);
    return doubtsAll
        || before == null
        || continuity.hasChanged(type)
        || !continuity.isUnaffected(before, rule);
  }

  /** Whether the objects of a class had this rule already, whichever class declared it. */
  private boolean isUnedited(Rule rule, ClassDef type) {
    Rule before = renames.oldRule(rule, type);
    return before != null
        && rule.text().equals(before.text())
        && rule.settings().status() == before.settings().status();
  }
}
