package dev.tenet.internal.engine.transaction.tasks;

import static java.util.Objects.requireNonNull;

import dev.tenet.EndedAttempt;
import dev.tenet.Firing;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.TaskSpec;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.RateMark;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.TaskTables;
import dev.tenet.internal.engine.state.work.Token;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Begins and ends attempts. None of this runs the schema's code, so it cannot be refused. */
public record AttemptWork(Workspace tx, TaskTables tables) {
  public static final String TIMED_OUT = "timed out";

  private static final int LONGEST_ERROR = 10_000;

  /** Keeps the transaction that drops or moves marks short. */
  private static final int MOST_MARKS_AT_ONCE = 10_000;

  /**
   * Begins up to {@code most} attempts. Between names, the oldest task goes first.
   *
   * @param room how many of each name the worker can take
   * @param taker the opening or instance through which it does so
   */
  public List<TaskRow> take(ToIntFunction<Reaction> room, int most, long taker) {
    dropExpiredMarks();
    Map<Reaction, Integer> left = new HashMap<>();
    tables.takeable().forEach(task -> left.put(task, room.applyAsInt(task)));
    List<TaskRow> taken = new ArrayList<>();
    for (TaskRow row = oldest(left); row != null && taken.size() < most; row = oldest(left)) {
      left.merge(row.task(), -1, Integer::sum);
      taken.add(begin(row, taker));
    }
    return taken;
  }

  private @Nullable TaskRow oldest(Map<Reaction, Integer> left) {
    TaskRow oldest = null;
    for (Map.Entry<Reaction, Integer> entry : left.entrySet()) {
      TaskRow row = entry.getValue() > 0 ? tables.takeable(entry.getKey()) : null;
      oldest = row != null && (oldest == null || row.id() < oldest.id()) ? row : oldest;
    }
    return oldest;
  }

  private TaskRow begin(TaskRow row, long taker) {
    TaskSpec spec = row.task().task();
    Token token = new Token(row.origin(), row.id(), taker, tx.journal().newId(Space.ATTEMPT));
    TaskRow running =
        row.running(new TaskRow.Attempt(token, tx.now()), tx.now().plus(spec.timeout()));
    save(running);
    if (spec.rate() != null) {
      tx.journal()
          .put(
              tables.marks(),
              new RateMark(tx.journal().newId(Space.RATE_MARK), row.task(), tx.now()));
    }
    return running;
  }

  public void dropExpiredMarks() {
    for (Reaction task : tables.rows().declared()) {
      RateMark mark = tables.marks().oldest(task);
      for (int i = 0;
          i < MOST_MARKS_AT_ONCE && mark != null && !mark.expires().isAfter(tx.now());
          i++) {
        tx.journal().remove(tables.marks(), mark.id());
        mark = tables.marks().oldest(task);
      }
    }
  }

  /** A mark from a time that the clock has come back from would hold up its task until then. */
  public void pullBackMarks() {
    tables.marks().all().stream()
        .filter(mark -> mark.began().isAfter(tx.now()))
        .limit(MOST_MARKS_AT_ONCE)
        .toList()
        .forEach(
            mark ->
                tx.journal().put(tables.marks(), new RateMark(mark.id(), mark.task(), tx.now())));
  }

  public void extend(TaskRow row, Instant deadline) {
    save(row.running(requireNonNull(row.attempt()), deadline));
  }

  /** Ends the wait for a retry. */
  public void wake(TaskRow row) {
    save(row.ready());
  }

  /** Offers the task again, at no cost in retries. */
  public void release(TaskRow row) {
    new AttemptLog(tx, tables).add(row, EndedAttempt.Outcome.RETURNED, "");
    save(row.ready());
  }

  /** Ends the task, and gives the job of its {@code done}. */
  public Job succeed(TaskRow row, @Nullable Object result) {
    new AttemptLog(tx, tables).add(row, EndedAttempt.Outcome.SUCCEEDED, "");
    return end(row, Job.Stage.ACTION, "result", result);
  }

  /** The task waits, is listed, or ends; only then does this give a job, that of {@code failed}. */
  public @Nullable Job fail(
      TaskRow row, EndedAttempt.Outcome outcome, String fullError, boolean permanent) {
    String error = Text.cut(fullError, LONGEST_ERROR);
    new AttemptLog(tx, tables).add(row, outcome, error);
    TaskSpec spec = row.task().task();
    int failures = row.failures() + 1;
    if (!permanent && failures <= spec.retry().times()) {
      Duration wait = spec.retry().waitAfter(failures);
      save(row.resting(TaskRow.State.WAITING, failures, error, tx.now().plus(wait)));
      report(row, error + "; it is tried again in " + Text.literal(wait));
      return null;
    }
    if (!spec.hasFailedBlock()) {
      save(row.resting(TaskRow.State.FAILED, failures, error, null));
      report(row, error + "; it is listed as failure " + row.id());
      return null;
    }
    report(row, error + "; its 'failed' block runs");
    return end(row, Job.Stage.TIMEOUT, "error", error);
  }

  private void report(TaskRow row, String detail) {
    tx.outcome().add(row.task(), Firing.Kind.FAILED, row.subject(), detail);
  }

  /** The job takes over the id, under which it is listed if it is refused. */
  private Job end(TaskRow row, Job.Stage stage, String name, @Nullable Object value) {
    tx.journal().remove(tables.rows(), row.id());
    Struct event = Invocation.plainEvent(row.subject(), tx.now()).with(name, value);
    return new Job(
        row.id(),
        new Invocation(row.task(), row.subject(), row.subject(), 0, row.arguments(), event),
        row.user(),
        stage,
        Job.State.READY,
        tx.context().moment(),
        0,
        tx.context().depth(),
        "");
  }

  private void save(TaskRow row) {
    tx.journal().put(tables.rows(), row);
  }
}
