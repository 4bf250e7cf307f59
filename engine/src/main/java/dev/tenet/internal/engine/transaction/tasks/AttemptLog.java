package dev.tenet.internal.engine.transaction.tasks;

import static java.util.Objects.requireNonNull;

import dev.tenet.EndedAttempt;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.AttemptRow;
import dev.tenet.internal.engine.state.work.Attempts;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.TaskTables;
import dev.tenet.internal.engine.state.work.Token;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Notes how attempts have ended, in two lists that each drop their oldest. */
public record AttemptLog(Workspace tx, TaskTables tables) {
  /** Whatever the history keeps, a worker that repeats its answer is to be told the same. */
  private static final int LEAST_KEPT = 1_000;

  private static final int MOST_LATE_SUCCESSES = 10_000;
  private static final int LONGEST_ERROR = 1_000;
  private static final int LONGEST_RESULT = 10_000;

  /** More than one, so that the list shrinks to a lowered limit. */
  private static final int MOST_DROPPED_AT_ONCE = 16;

  void add(TaskRow row, EndedAttempt.Outcome outcome, String error) {
    long id = tx.journal().newId(Space.ATTEMPT);
    TaskRow.Attempt attempt = row.attempt();
    put(
        tables.attempts(),
        new AttemptRow(
            id,
            attempt == null ? new Token(row.origin(), row.id(), 0, id) : attempt.token(),
            row.task().fullName(),
            row.subject().id(),
            row.started(),
            attempt == null ? 0 : row.failures() + 1,
            attempt == null ? tx.now() : attempt.began(),
            tx.now(),
            outcome,
            Text.cut(error, LONGEST_ERROR)),
        Math.max(LEAST_KEPT, tx.policy().historyChanges()));
  }

  /** Keeps a success that no longer counts, with whatever is still known of its attempt. */
  public void addLateSuccess(Token token, @Nullable Object result) {
    if (tables.lateSuccesses().with(token) != null) {
      return;
    }
    long id = tx.journal().newId(Space.LATE_SUCCESS);
    AttemptRow known =
        Objects.requireNonNullElseGet(tables.attempts().with(token), () -> guess(token));
    put(
        tables.lateSuccesses(),
        new AttemptRow(
            id,
            token,
            known.task(),
            known.object(),
            known.started(),
            known.number(),
            known.began(),
            tx.now(),
            EndedAttempt.Outcome.SUCCEEDED_LATE,
            Text.cut(Text.literal(result), LONGEST_RESULT)),
        MOST_LATE_SUCCESSES);
  }

  /** A crash can lose the taking of an attempt, and the list its end. */
  private AttemptRow guess(Token token) {
    TaskRow row = tables.rows().get(token.task());
    row = row != null && row.origin() == token.taskOrigin() ? row : null;
    return new AttemptRow(
        0,
        token,
        row == null ? "" : row.task().fullName(),
        row == null ? 0 : row.subject().id(),
        row == null ? tx.now() : row.started(),
        0,
        tx.now(),
        tx.now(),
        EndedAttempt.Outcome.RETURNED,
        "");
  }

  private void put(Attempts list, AttemptRow row, long most) {
    tx.journal().put(list, row);
    for (int i = 0; i < MOST_DROPPED_AT_ONCE && list.all().size() > most; i++) {
      tx.journal().remove(list, requireNonNull(list.after(0)).id());
    }
  }
}
