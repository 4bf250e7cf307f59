package dev.tenet.internal.engine.transaction.tasks;

import static java.util.Objects.requireNonNull;

import dev.tenet.EndedAttempt;
import dev.tenet.Firing;
import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.AttemptRow;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.TaskTables;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Values;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What code and operators do to tasks: start, cancel, retry and discard them. */
public record TaskWork(Workspace tx, Program program, TaskTables tables) {
  public void start(Instance object, Reaction declared, @Nullable Object[] values) {
    Reaction task = inForce(object, declared);
    CompiledReaction compiled = program.compiled(task);
    Invocation invocation =
        new Invocation(
            task,
            object,
            object,
            0,
            compiled.arguments(values),
            Invocation.plainEvent(object, tx.now()));
    // A label may change while the task waits.
    Object lane =
        Values.mapObjects(
            compiled.lane(tx, invocation), each -> new ObjectRef("", each.ref().id(), ""));
    BigDecimal priority = compiled.priority(tx, invocation);
    tx.journal()
        .put(
            tables.rows(),
            new TaskRow(
                tx.journal().newId(Space.JOB),
                tx.journal().origin(),
                task,
                object,
                invocation.arguments(),
                tx.user(),
                tx.now(),
                lane,
                priority,
                TaskRow.State.READY,
                0,
                "",
                null,
                null));
    tx.outcome().add(task, Firing.Kind.FIRED, object, "started");
  }

  public void cancel(Instance object, Reaction declared) {
    // It may have started some while it was of another class.
    for (TaskRow row :
        tables
            .rows()
            .unfinished(object, Integer.MAX_VALUE)
            .filter(each -> each.task().name().equals(declared.name()))
            .toList()) {
      new AttemptLog(tx, tables).add(row, EndedAttempt.Outcome.CANCELLED, "");
      tx.journal().remove(tables.rows(), row.id());
    }
  }

  private static Reaction inForce(Instance object, Reaction declared) {
    return requireNonNull(object.type().task(declared.name()));
  }

  /** Takes a failed task off the list, to be tried afresh or never. False if there is none. */
  public boolean resolve(long failureId, boolean retry) {
    TaskRow row = tables.rows().get(failureId);
    if (row == null || row.state() != TaskRow.State.FAILED) {
      return false;
    }
    tx.context().authorize(retry ? "retry" : "discard", row.task().fullName());
    if (retry) {
      tx.journal().put(tables.rows(), row.resting(TaskRow.State.READY, 0, "", null));
    } else {
      tx.journal().remove(tables.rows(), failureId);
    }
    return true;
  }

  public void dismiss(long lateSuccessId) {
    AttemptRow row = tables.lateSuccesses().get(lateSuccessId);
    if (row == null) {
      throw new IllegalArgumentException("there is no late success " + lateSuccessId);
    }
    tx.context().authorize("discard", row.task());
    tx.journal().remove(tables.lateSuccesses(), lateSuccessId);
  }
}
