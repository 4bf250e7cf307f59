package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the triggers and rules that have only a {@code when}, and fires them as it becomes true.
 */
public final class Conditions {
  private final Workspace tx;
  private final Program program;
  private final WorkTables work;
  private final Triggers triggers;
  private final Set<Subject> ignored = new LinkedHashSet<>();
  private final Set<Long> firedActivations = new HashSet<>();

  Conditions(Workspace tx, Program program, WorkTables work, Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.work = work;
    this.triggers = triggers;
  }

  /** Something that a rule reads on one object may have changed. */
  public void raise(Reaction rule, Instance object, @Nullable Cause cause) {
    raise(new Subject(rule, object, 0), cause);
  }

  /** Something that an activation reads may have changed. */
  public void raise(ActivationRow row, @Nullable Cause cause) {
    raise(Subject.of(row), cause);
  }

  /** All that a rule's condition or time event is kept for. */
  public List<Subject> subjects(Reaction rule) {
    return rule.isTrigger()
        ? work.activations().of(rule).stream().map(Subject::of).toList()
        : tx.objects().subjects(rule).stream().map(object -> new Subject(rule, object, 0)).toList();
  }

  /** Notes the present truth of its condition without firing, or sets its time event. */
  public void prime(Subject subject) {
    if (program.compiled(subject.rule()).isTimed()) {
      triggers.timers().raise(subject);
    } else {
      track(subject);
    }
  }

  /** Something that the subject's condition or time event reads may have changed. */
  public void raise(Subject subject, @Nullable Cause cause) {
    CompiledReaction compiled = program.compiled(subject.rule());
    if (compiled.isTimed()) {
      triggers.timers().raise(subject);
    } else if (compiled.followsCondition()
        && tx.status(subject.rule(), subject.object()) == Status.IGNORED) {
      ignored.add(subject);
    } else if (compiled.followsCondition()) {
      tx.agenda()
          .add(
              new AgendaItem(
                      compiled.evaluation(),
                      subject,
                      cause,
                      reason -> Causes.explained(reason, () -> evaluate(subject, reason)))
                  .about(subject.object()));
    }
  }

  private void evaluate(Subject subject, @Nullable Cause cause) {
    ActivationRow row = triggers.reactions().state(subject);
    if (row != null && subject.rule().mode() == Coupling.SEPARATE) {
      triggers
          .separate()
          .schedule(triggers.reactions().invocation(row), Job.Stage.CONDITION, Job.State.READY);
    } else {
      test(subject, cause);
    }
  }

  void test(Subject subject, @Nullable Cause cause) {
    ActivationRow row = triggers.reactions().state(subject);
    if (row != null && becomesTrue(row) && firstInTransaction(subject)) {
      triggers.reactions().fire(triggers.reactions().invocation(row), cause);
    }
  }

  private boolean becomesTrue(ActivationRow row) {
    boolean truth = program.compiled(row.rule()).holds(tx, triggers.reactions().invocation(row));
    if (truth != row.conditionTrue()) {
      triggers.reactions().save(row.withCondition(truth));
    }
    return truth && !row.conditionTrue();
  }

  private boolean firstInTransaction(Subject subject) {
    long id = subject.activation();
    if (id == 0 || firedActivations.contains(id)) {
      return id == 0;
    }
    tx.journal().onRollback(() -> firedActivations.remove(id));
    return firedActivations.add(id);
  }

  /** Notes the truth of a condition without firing, so that it does not fire later either. */
  void track(Subject subject) {
    ActivationRow row = triggers.reactions().state(subject);
    if (row != null) {
      becomesTrue(row);
    }
  }

  void trackIgnored() {
    if (ignored.isEmpty()) {
      return;
    }
    for (Subject subject : ignored) {
      try {
        track(subject);
      } catch (Refusal error) {
        // An ignored rule refuses nothing; a condition with an error is not true.
        triggers
            .reactions()
            .save(requireNonNull(triggers.reactions().state(subject)).withCondition(false));
      }
    }
    forgetIgnored();
  }

  void forgetIgnored() {
    ignored.clear();
  }
}
