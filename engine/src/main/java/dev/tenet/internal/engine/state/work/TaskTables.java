package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables that tasks need, and what can be said only of them together. */
public record TaskTables(Tasks rows, RateMarks marks, Attempts attempts, Attempts lateSuccesses) {
  static TaskTables empty(SchemaModel schema, Mentions mentions, Undo undo) {
    return new TaskTables(
        new Tasks(schema, mentions, undo),
        new RateMarks(schema, undo),
        new Attempts(Space.ATTEMPT, undo),
        new Attempts(Space.LATE_SUCCESS, undo));
  }

  TaskTables continuedAs(SchemaModel later) {
    return new TaskTables(
        new Tasks(rows, later), marks.continuedAs(later), attempts, lateSuccesses);
  }

  /** The task of this name that a worker may take now. */
  public @Nullable TaskRow takeable(Reaction task) {
    TaskLine line = rows.line(task);
    return line.next() == null || isAtItsConcurrency(task) || marks.isFull(task)
        ? null
        : line.next();
  }

  /** The names that have one. */
  public List<Reaction> takeable() {
    return rows.all().isEmpty()
        ? List.of()
        : rows.declared().stream().filter(task -> takeable(task) != null).toList();
  }

  public boolean isAtItsConcurrency(Reaction task) {
    return rows.line(task).count(TaskRow.State.RUNNING) >= task.task().concurrency();
  }

  /** When the next attempt times out, retry may begin, or rate lets a ready task go. */
  public @Nullable Instant nextDue() {
    if (rows.all().isEmpty()) {
      return null;
    }
    TaskRow first = rows.firstDue();
    Instant next = first == null ? null : first.due();
    for (Reaction task : rows.declared()) {
      if (marks.isFull(task) && rows.line(task).next() != null) {
        next = WorkTables.earlier(next, requireNonNull(marks.oldest(task)).expires());
      }
    }
    return next;
  }
}
