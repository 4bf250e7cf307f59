package dev.tenet.internal.engine.transaction;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.Progress;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.program.Checkable;
import dev.tenet.internal.engine.program.CompiledClass;
import dev.tenet.internal.engine.program.CompiledConstraint;
import dev.tenet.internal.engine.program.Invariant;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.checks.PendingCheck;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings a schema into force over objects that were loaded without it. */
public final class SchemaAdoption {
  private static final int MOST_OFFENDERS_NAMED = 10;

  private final Txn tx;
  private final Progress progress;

  public SchemaAdoption(Txn tx) {
    this(tx, (stage, done, total) -> {});
  }

  public SchemaAdoption(Txn tx, Progress progress) {
    this.tx = tx;
    this.progress = progress;
    tx.checks().exemptEmpty(false);
  }

  /**
   * Computes the wanted derived values afresh, and then builds the ordered indexes that have waited
   * for them.
   */
  public void derive(Predicate<Field> wanted) {
    tx.propagator().deriveAfresh(wanted);
    tx.objects().ordered().resume();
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
    prime((rule, type) -> rule.settings().local() ? object -> true : null);
    boolean empty = tx.objects().all().isEmpty();
    startDrl();
    checkAll(
        (invariant, type) -> false,
        (constraint, type) ->
            constraint.settings().local() && (!empty || constraint.body().repair() != null));
  }

  /**
   * Gives the objects up to an id the initial values of their new attributes, which sets off no
   * trigger or rule.
   *
   * @param defaultRows whether new collections have yet to get their defaults too
   */
  public void initialize(Function<ClassDef, Set<Field>> fresh, long lastId, boolean defaultRows) {
    Map<ClassDef, Consumer<Instance>> byClass = new HashMap<>();
    for (ClassDef type : tx.program().schema().classes()) {
      Consumer<Instance> initializer =
          tx.creator().initializer(type, fresh.apply(type), defaultRows);
      if (initializer != null) {
        byClass.put(type, initializer);
      }
    }
    tx.silenced(
        () ->
            tx.creator()
                .constructingAll(
                    () ->
                        Passes.over(
                            tx.objects().inOrderOfAge(byClass.keySet()),
                            "computing initial values",
                            progress,
                            object -> {
                              if (object.id() <= lastId) {
                                requireNonNull(byClass.get(object.type())).accept(object);
                              }
                            })));
  }

  /**
   * Notes the present truth of conditions without firing them, and sets time events. Takes which
   * objects of each class, or null for none.
   */
  public void prime(BiFunction<Reaction, ClassDef, @Nullable Predicate<Instance>> wanted) {
    for (Rule declared : tx.program().schema().rules()) {
      if (declared instanceof Reaction rule
          && (tx.program().compiled(rule).isTimed()
              || tx.program().compiled(rule).followsCondition())) {
        Map<ClassDef, Predicate<Instance>> byClass = new HashMap<>();
        rule.owner().descendants().stream()
            .filter(rule::appliesTo)
            .forEach(type -> byClass.computeIfAbsent(type, same -> wanted.apply(rule, type)));
        if (!byClass.isEmpty()) {
          Passes.over(
              tx.triggers().conditions().subjects(rule),
              "testing " + rule,
              progress,
              subject -> {
                if (byClass
                    .getOrDefault(subject.object().type(), none -> false)
                    .test(subject.object())) {
                  tx.triggers().conditions().prime(subject);
                }
              });
        }
      }
    }
  }

  /** DRL rules fire for the changes from here on. */
  public void startDrl() {
    tx.flush();
    tx.drl().start(false);
  }

  /**
   * Checks what is wanted of each class on all its objects, with repairs, and finishes the
   * transaction. A refusal names the offenders.
   */
  public void checkAll(
      BiPredicate<Invariant, ClassDef> invariants, BiPredicate<Constraint, ClassDef> constraints) {
    Map<ClassDef, List<Checkable>> byClass = new HashMap<>();
    for (ClassDef type : tx.program().schema().classes()) {
      List<Checkable> checks =
          Stream.<Checkable>concat(
                  Stream.of(tx.program().invariants().of(type))
                      .filter(invariant -> invariants.test(invariant, type)),
                  tx.program().compiled(type).constraints().stream()
                      .filter(constraint -> constraints.test(constraint, type))
                      .map(tx.program()::compiled))
              .toList();
      if (!checks.isEmpty()) {
        byClass.put(type, checks);
      }
    }
    List<PendingCheck> failing = new ArrayList<>();
    try {
      tx.flush();
      Passes.over(
          tx.objects().inOrderOfAge(byClass.keySet()),
          "checking objects",
          progress,
          object -> {
            for (Checkable check : requireNonNull(byClass.get(object.type()))) {
              if (raiseIfFailing(check, object)) {
                failing.add(new PendingCheck(check, object));
              }
            }
          });
      tx.longs().checkWhatIsNoLongerFinal();
      tx.finish();
    } catch (Refusal refusal) {
      throw withOffenders(refusal, failing);
    }
  }

  /** One that holds now is raised by whatever repair breaks it. */
  private boolean raiseIfFailing(Checkable check, Instance object) {
    if (check instanceof Invariant invariant && invariant.isBroken(object, tx.objects())) {
      tx.checks().raise(invariant, object, null);
      return true;
    }
    if (check instanceof CompiledConstraint compiled
        && tx.work().statuses().of(compiled.constraint(), object) != Status.IGNORED
        && !(compiled.constraint().isFinal()
            && tx.work().longs().pending().has(compiled.constraint(), object))
        && mayFail(compiled, object)) {
      tx.checks().raise(compiled.constraint(), object, null, true);
      return true;
    }
    return false;
  }

  private boolean mayFail(CompiledConstraint compiled, Instance object) {
    if (compiled.isAtRest(tx, object)) {
      return false;
    }
    try {
      return compiled.fails(tx, object);
    } catch (Refusal error) {
      if (error.getCause() != null) {
        // It came from a host function or a lack of memory, and might not come again.
        throw error;
      }
      // A repair may yet mend it. If none does, the check itself refuses.
      return true;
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
