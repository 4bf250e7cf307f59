package dev.tenet.internal.engine.transaction;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.agenda.Task;
import dev.tenet.internal.engine.journal.Cause;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.work.ActivationRow;
import dev.tenet.internal.engine.work.Job;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the triggers and rules that have only a {@code when}, and fires them as it becomes true.
 */
final class Conditions {
  private final Txn tx;
  private final Set<Subject> ignored = new LinkedHashSet<>();
  private final Set<Long> firedActivations = new HashSet<>();

  Conditions(Txn tx) {
    this.tx = tx;
  }

  /** Something that the subject's condition or time event reads may have changed. */
  void raise(Subject subject, @Nullable Cause cause) {
    CompiledReaction compiled = tx.db.compiled(subject.rule());
    if (compiled.isTimed()) {
      tx.timers.raise(subject);
    } else if (compiled.followsCondition()
        && tx.management.status(subject.rule(), subject.object()) == Status.IGNORED) {
      ignored.add(subject);
    } else if (compiled.followsCondition()) {
      tx.agenda.add(
          new Task(
              compiled.evaluation(),
              subject,
              cause,
              reason -> Checks.explained(reason, () -> evaluate(subject, reason))));
    }
  }

  private void evaluate(Subject subject, @Nullable Cause cause) {
    ActivationRow row = tx.reactions.state(subject);
    if (row != null && subject.rule().mode() == Coupling.SEPARATE) {
      tx.separate.schedule(tx.reactions.occasion(row), Job.Stage.CONDITION, Job.State.READY);
    } else {
      test(subject, cause);
    }
  }

  void test(Subject subject, @Nullable Cause cause) {
    ActivationRow row = tx.reactions.state(subject);
    if (row != null && becomesTrue(row) && firstInTransaction(subject)) {
      tx.reactions.fire(tx.reactions.occasion(row), cause);
    }
  }

  private boolean becomesTrue(ActivationRow row) {
    boolean truth = tx.db.compiled(row.rule()).holds(tx, tx.reactions.occasion(row));
    if (truth != row.conditionTrue()) {
      tx.reactions.save(row.withCondition(truth));
    }
    return truth && !row.conditionTrue();
  }

  private boolean firstInTransaction(Subject subject) {
    long id = subject.activation();
    if (id != 0 && !firedActivations.add(id)) {
      return false;
    }
    tx.journal.onRollback(() -> firedActivations.remove(id));
    return true;
  }

  /** Notes the truth of a condition without firing, so that it does not fire later either. */
  void track(Subject subject) {
    ActivationRow row = tx.reactions.state(subject);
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
        tx.reactions.save(requireNonNull(tx.reactions.state(subject)).withCondition(false));
      }
    }
    forgetIgnored();
  }

  void forgetIgnored() {
    ignored.clear();
  }
}
