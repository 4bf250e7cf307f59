package dev.tenet.internal.engine.transaction.checks;

import dev.tenet.Firing;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.engine.program.Checkable;
import dev.tenet.internal.engine.program.CompiledConstraint;
import dev.tenet.internal.engine.program.Invariant;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.code.Block;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Participant;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.Statuses;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Queues and runs the checks of constraints and invariants, and their repairs. */
public final class Checks implements Participant {

  private final Workspace tx;
  private final Program program;
  private final Statuses statuses;

  /** Checks of suspended immediate constraints. */
  private final HeldChecks suspended = new HeldChecks();

  /**
   * Checks that an {@code ignore} block has passed over, so that its end need not visit every
   * object.
   */
  private final HeldChecks skipped = new HeldChecks();

  private final List<Supplier<@Nullable Violation>> ofTransaction = new ArrayList<>();

  /** Hears of violations instead of their being refused at once. */
  private @Nullable Consumer<Violation> auditor;

  /** Says whether a check of a final constraint is a long transaction's, and so not to run now. */
  private final BiPredicate<CompiledConstraint, Instance> excused;

  private int blocks;

  private boolean schemaUnchecked;

  public Checks(
      Workspace tx,
      Program program,
      Statuses statuses,
      BiPredicate<CompiledConstraint, Instance> excused) {
    this.excused = excused;
    this.tx = tx;
    this.program = program;
    this.statuses = statuses;
  }

  /**
   * A new database need not keep schema-level constraints that need objects, so its first objects
   * must bring them all about.
   */
  public void exemptEmpty(boolean empty) {
    schemaUnchecked = empty;
  }

  public void raise(Invariant invariant, Instance object, @Nullable Cause cause) {
    tx.agenda()
        .add(
            new AgendaItem(
                invariant.agendaRule(),
                new PendingCheck(invariant, object),
                cause,
                reason -> Causes.explained(reason, () -> judge(invariant, object))));
  }

  public void raise(
      Constraint constraint, Instance object, @Nullable Cause cause, boolean ownWrite) {
    CompiledConstraint compiled = program.compiled(constraint);
    PendingCheck due = new PendingCheck(compiled, object);
    if (!setAside(due, cause, true)) {
      tx.agenda()
          .add(
              new AgendaItem(
                      compiled.agendaRule(ownWrite), due, cause, reason -> run(due, reason, true))
                  .about(object));
    }
  }

  /**
   * Keeps a check that its status holds back, and says whether it did. A deferred one waits anyway.
   */
  private boolean setAside(PendingCheck due, @Nullable Cause cause, boolean maySuspend) {
    Constraint constraint = due.constraint();
    Status status = statuses.of(constraint, due.object());
    boolean waits =
        maySuspend && status == Status.SUSPENDED && constraint.mode() == Coupling.IMMEDIATE;
    if (waits || (status == Status.IGNORED && blocks > 0)) {
      (waits ? suspended : skipped).add(due, cause, tx.journal());
    }
    return waits || status == Status.IGNORED;
  }

  /** Runs the block of an {@code ignore} or {@code suspend}. */
  public void inBlock(Runnable block) {
    blocks++;
    try {
      block.run();
    } finally {
      blocks--;
    }
  }

  public boolean isAuditing() {
    return auditor != null;
  }

  private void run(PendingCheck due, @Nullable Cause cause, boolean maySuspend) {
    CompiledConstraint compiled = (CompiledConstraint) due.check();
    Instance object = due.object();
    if (!isDue(due)
        || setAside(due, cause, maySuspend)
        || (compiled.constraint().isFinal() && excused.test(compiled, object))) {
      return;
    }
    // A change of class raises every check, even those about a change that has not been made.
    if (cause instanceof Change change && change.isInterim() && compiled.isAtRest(tx, object)) {
      return;
    }
    Causes.explained(
        cause,
        () -> {
          Block repair = compiled.repair();
          if (repair != null && compiled.fails(tx, object)) {
            tx.outcome().add(compiled.constraint(), Firing.Kind.REPAIRED, object);
            try {
              tx.journal()
                  .runAs(
                      tx.loops().begin(compiled.constraint(), object, cause),
                      () -> repair.run(tx, object));
            } catch (Refusal refusal) {
              throw refusal.within(compiled.constraint(), object);
            }
          } else if (repair != null) {
            return;
          }
          judge(compiled, object);
        });
  }

  /** Checks objects as part of the present statement, or keeps them if they are suspended. */
  public void cover(List<PendingCheck> checks) {
    List<AgendaItem> now = new ArrayList<>();
    for (PendingCheck due : checks) {
      if (due.constraint().mode() == Coupling.DEFERRED
          && statuses.of(due.constraint(), due.object()) == Status.SUSPENDED) {
        raise(due.constraint(), due.object(), tx.journal().cause(), true);
      } else {
        now.add(item(due, tx.journal().cause(), true));
      }
    }
    tx.agenda().runNow(now);
  }

  /**
   * Runs the suspended checks that are {@code wanted}, and if {@code deferredToo} such deferred
   * ones.
   */
  public void runWaiting(Predicate<PendingCheck> wanted, boolean deferredToo) {
    List<AgendaItem> items = take(suspended, wanted, false);
    for (Object key : deferredToo ? tx.agenda().deferredKeys() : List.of()) {
      if (key instanceof PendingCheck due
          && due.check() instanceof CompiledConstraint
          && wanted.test(due)) {
        items.add(item(due, tx.journal().cause(), false));
      }
    }
    tx.agenda().runNow(items);
  }

  /** Takes up the checks that were passed over and are no longer ignored. */
  public void runSkipped() {
    tx.agenda()
        .runNow(
            take(
                skipped,
                due -> statuses.of(due.constraint(), due.object()) != Status.IGNORED,
                true));
  }

  private List<AgendaItem> take(
      HeldChecks held, Predicate<PendingCheck> wanted, boolean maySuspend) {
    List<AgendaItem> items = new ArrayList<>();
    held.take(wanted, tx.journal(), (due, cause) -> items.add(item(due, cause, maySuspend)));
    return items;
  }

  private AgendaItem item(PendingCheck due, @Nullable Cause cause, boolean maySuspend) {
    return new AgendaItem(
            ((CompiledConstraint) due.check()).agendaRule(true),
            due,
            cause,
            reason -> run(due, reason, maySuspend))
        .about(due.object());
  }

  /** False once its object has been deleted, or has left the class that asks for it. */
  private boolean isDue(PendingCheck due) {
    ClassDef type = due.object().type();
    return due.object().exists()
        && (due.check() instanceof Invariant invariant
            ? program.invariants().applies(invariant, type)
            : due.constraint().appliesTo(type));
  }

  private void judge(Checkable check, Instance object) {
    if (!isDue(new PendingCheck(check, object))) {
      return;
    }
    if (auditor == null) {
      refuseIf(check.violation(tx, object));
    } else {
      Violation violation = violationOrError(check, object);
      if (violation != null) {
        auditor.accept(violation);
      }
    }
  }

  /** Refuses the transaction, or in an audit reports the violation. */
  public void refuse(Violation violation) {
    if (auditor == null) {
      throw Refusal.of(violation);
    }
    auditor.accept(violation);
  }

  /** From now on reports each violation and goes on. The first one refuses the commit. */
  public void audit(Consumer<Violation> listener) {
    List<Violation> first = new ArrayList<>();
    require(() -> first.isEmpty() ? null : first.get(0));
    tx.journal().onRollback(() -> auditor = null);
    auditor =
        violation -> {
          if (first.isEmpty()) {
            tx.journal().onRollback(first::clear);
            first.add(violation);
          }
          listener.accept(violation);
        };
  }

  /** Runs a block that must be refused at once even in an audit, since its caller acts on that. */
  public void unaudited(Runnable block) {
    Consumer<Violation> outer = auditor;
    auditor = null;
    try {
      block.run();
    } finally {
      auditor = outer == null ? auditor : outer;
    }
  }

  /** Adds a constraint for this transaction alone. */
  public void require(Supplier<@Nullable Violation> check) {
    tx.journal().onRollback(() -> ofTransaction.remove(check));
    ofTransaction.add(check);
  }

  @Override
  public boolean runLast() {
    if (schemaUnchecked && !tx.objects().isEmpty()) {
      schemaUnchecked = false;
      Instance root = tx.objects().root();
      program.compiled(root.type()).constraints().stream()
          .filter(constraint -> Effects.of(constraint.body().check().condition()).isEmpty())
          .forEach(constraint -> raise(constraint, root, null, false));
      return true;
    }
    if (!suspended.isEmpty()) {
      runWaiting(due -> true, false);
      return true;
    }
    if (!ofTransaction.isEmpty()) {
      tx.agenda()
          .runNow(
              ofTransaction.stream()
                  .map(
                      check ->
                          new AgendaItem(
                              program.transactionCheck(),
                              null,
                              null,
                              cause -> refuseIf(check.get())))
                  .toList());
    }
    return false;
  }

  /**
   * What fails among the checks that wait for the commit, with what fails in DRL. They go on
   * waiting.
   */
  public List<Violation> preview(List<Violation> ofDrl, Predicate<PendingCheck> waitsLonger) {
    List<@Nullable Violation> found = new ArrayList<>();
    for (Object key :
        Stream.concat(tx.agenda().deferredKeys().stream(), suspended.all().stream()).toList()) {
      if (key instanceof PendingCheck due
          && isDue(due)
          && (due.check() instanceof Invariant
              || (statuses.of(due.constraint(), due.object()) != Status.IGNORED
                  && !waitsLonger.test(due)))) {
        found.add(violationOrError(due.check(), due.object()));
      }
    }
    found.addAll(ofDrl);
    ofTransaction.forEach(check -> found.add(check.get()));
    return found.stream().filter(Objects::nonNull).toList();
  }

  public @Nullable Violation violationOrError(Checkable check, Instance object) {
    try {
      return check.violation(tx, object);
    } catch (Refusal refusal) {
      Violation error = refusal.violation();
      return new Violation(
          check.name(),
          error.message(),
          object.refUnlessRoot(),
          error.location(),
          null,
          Map.of(),
          null,
          List.of());
    }
  }

  private static void refuseIf(@Nullable Violation violation) {
    if (violation != null) {
      throw Refusal.of(violation);
    }
  }

  /** The status of a constraint, which holds even while triggers and rules are silenced. */
  public Status status(Rule rule, Instance object) {
    return statuses.of(rule, object);
  }
}
