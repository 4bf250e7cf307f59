package dev.tenet.internal.engine.transaction;

import static java.util.stream.Collectors.joining;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.program.CompiledClass;
import dev.tenet.internal.engine.program.Invariant;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.checks.PendingCheck;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/** Brings a schema into force over objects that were loaded without it. */
public final class SchemaAdoption {
  private static final int MOST_OFFENDERS_NAMED = 10;

  private final Txn tx;

  public SchemaAdoption(Txn tx) {
    this.tx = tx;
    tx.checks().exemptEmpty(false);
  }

  /** Computes every derived value afresh. */
  public void deriveLoaded() {
    tx.propagator().deriveLoaded();
  }

  /**
   * Starts a new database. Its schema-level constraints may well need objects, so only those that
   * can repair themselves are checked before it has any.
   */
  public void begin() {
    tx.drl().start(true);
    Instance root = tx.objects().root();
    CompiledClass compiledClass = tx.program().compiled(root.type());
    compiledClass.constraints().stream()
        .filter(constraint -> constraint.body().repair() != null)
        .forEach(constraint -> tx.checks().raise(constraint, root, null, true));
    compiledClass.reactions().forEach(rule -> tx.triggers().conditions().raise(rule, root, null));
  }

  /** Brings the application's own rules into force, as applying them would. */
  public void adoptLocalRules() {
    prime((rule, object) -> rule.settings().local());
    boolean empty = tx.objects().all().isEmpty();
    checkAll(
        (constraint, object) ->
            constraint.settings().local() && (!empty || constraint.body().repair() != null));
  }

  /** Gives new attributes their initial values, which sets off no trigger or rule. */
  public void initialize(Function<ClassDef, Set<Field>> alreadyThere) {
    tx.silenced(() -> tx.creator().initializeAll(alreadyThere));
  }

  /** Notes the present truth of conditions without firing them, and sets time events. */
  public void prime(BiPredicate<Reaction, Instance> wanted) {
    for (Rule declared : tx.program().schema().rules()) {
      if (declared instanceof Reaction rule) {
        tx.triggers().conditions().prime(rule, object -> wanted.test(rule, object));
      }
    }
  }

  /**
   * Checks all objects, with repairs, and finishes the transaction. A refusal names the offenders.
   */
  public void checkAll(BiPredicate<Constraint, Instance> wanted) {
    tx.flush();
    tx.drl().start(false);
    List<PendingCheck> all = new ArrayList<>();
    try {
      for (Instance object :
          Stream.concat(Stream.of(tx.objects().root()), tx.objects().all().stream()).toList()) {
        for (Invariant invariant : tx.program().invariants().of(object.type())) {
          if (invariant.isBroken(object, tx.objects())) {
            all.add(new PendingCheck(invariant, object));
            tx.checks().raise(invariant, object, null);
          }
        }
        for (Constraint constraint : tx.program().compiled(object.type()).constraints()) {
          if (wanted.test(constraint, object)
              && tx.work().statuses().of(constraint, object) != Status.IGNORED
              && !tx.program().compiled(constraint).isAtRest(tx, object)) {
            all.add(new PendingCheck(tx.program().compiled(constraint), object));
            tx.checks().raise(constraint, object, null, true);
          }
        }
      }
      tx.finish();
    } catch (Refusal refusal) {
      throw withOffenders(refusal, all);
    }
  }

  private Refusal withOffenders(Refusal refusal, List<PendingCheck> all) {
    Violation first = refusal.violation();
    List<Instance> offenders =
        all.stream()
            .filter(
                due ->
                    due.check().name().equals(first.rule())
                        && due.object().exists()
                        && tx.checks().violationOrError(due.check(), due.object()) != null)
            .map(PendingCheck::object)
            .toList();
    if (offenders.size() < 2) {
      return refusal;
    }
    String names =
        offenders.stream()
            .limit(MOST_OFFENDERS_NAMED)
            .map(Instance::toString)
            .collect(joining(", "));
    return refusal.withMessage(
        first.message()
            + "; "
            + offenders.size()
            + " objects break this rule: "
            + names
            + (offenders.size() > MOST_OFFENDERS_NAMED ? ", ..." : ""));
  }
}
