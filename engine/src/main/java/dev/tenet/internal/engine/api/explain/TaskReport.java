package dev.tenet.internal.engine.api.explain;

import static java.util.Objects.requireNonNull;

import dev.tenet.EndedAttempt;
import dev.tenet.ObjectRef;
import dev.tenet.TaskInfo;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.TaskNames;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.AttemptRow;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.TaskTables;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Says where tasks stand, and how their attempts have ended. */
public final class TaskReport {
  private final Txn tx;
  private final TaskTables tables;

  public TaskReport(Txn tx) {
    this.tx = tx;
    this.tables = tx.work().tasks();
  }

  public List<TaskInfo> on(Instance object, int limit) {
    return tables.rows().unfinished(object, limit).map(this::describe).toList();
  }

  public List<TaskInfo> page(String name, long after, int limit) {
    Reaction task = name.isEmpty() ? null : TaskNames.require(tx.program().schema(), name);
    return tables
        .rows()
        .from(after)
        .filter(
            row -> row.state() != TaskRow.State.FAILED && (task == null || task.equals(row.task())))
        .limit(limit)
        .map(this::describe)
        .toList();
  }

  public List<EndedAttempt> attempts(long objectId, int limit) {
    LongFunction<ObjectRef> names = History.names(tx);
    return Stream.concat(
            tables.attempts().on(objectId).stream(), tables.lateSuccesses().on(objectId).stream())
        .sorted(
            Comparator.comparing(AttemptRow::ended)
                .thenComparing(row -> row.outcome() == EndedAttempt.Outcome.SUCCEEDED_LATE)
                .thenComparingLong(AttemptRow::id)
                .reversed())
        .limit(limit)
        .map(row -> describe(row, names))
        .toList();
  }

  public List<EndedAttempt> lateSuccesses(long afterId, int limit) {
    LongFunction<ObjectRef> names = History.names(tx);
    return tables
        .lateSuccesses()
        .from(afterId)
        .limit(limit)
        .map(row -> describe(row, names))
        .toList();
  }

  private static EndedAttempt describe(AttemptRow row, LongFunction<ObjectRef> names) {
    return new EndedAttempt(
        row.id(),
        row.token().taskId(),
        row.task(),
        row.object() == 0 ? null : names.apply(row.object()),
        row.started(),
        row.number(),
        row.began(),
        row.ended(),
        row.outcome(),
        row.detail());
  }

  private TaskInfo describe(TaskRow row) {
    return new TaskInfo(
        row.textId(),
        row.task().fullName(),
        row.subject().refUnlessRoot(),
        (Struct) requireNonNull(Values.detach(row.arguments())),
        row.state().word(),
        waitsFor(row),
        row.failures(),
        row.failures() == 0 ? null : row.error(),
        row.started(),
        row.due(),
        row.id());
  }

  private String waitsFor(TaskRow row) {
    if (row.state() != TaskRow.State.READY) {
      return row.state() == TaskRow.State.RUNNING ? "its answer" : "its next try";
    }
    if (tables.rows().line(row.task()).isHeldByItsLane(row)) {
      return "its lane";
    }
    if (tables.isAtItsConcurrency(row.task())) {
      return "another attempt to end";
    }
    return tables.marks().isFull(row.task()) ? "its rate" : "a worker";
  }
}
