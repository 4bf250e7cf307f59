package dev.tenet.internal.engine.commit.erasure;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.record.StoredId;
import dev.tenet.internal.engine.state.work.AttemptRow;
import dev.tenet.internal.engine.state.work.Attempts;
import dev.tenet.internal.engine.state.work.Compensations;
import dev.tenet.internal.engine.state.work.Jobs;
import dev.tenet.internal.engine.state.work.LongTransactions;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.Tasks;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.tasks.AttemptWork;
import java.util.List;
import java.util.stream.Stream;

/** Blanks what failed actions and tasks, and past attempts, have to say of forgotten objects. */
record ErrorEraser(Txn txn) {
  void erase(Traces traces) {
    Jobs jobs = txn.work().jobs();
    jobs.all().stream()
        .filter(job -> concerns(job.error(), jobs.mentions(job), traces))
        .toList()
        .forEach(
            job ->
                txn.journal()
                    .put(jobs, job.with(job.state(), job.due(), job.attempts(), Traces.BLANK)));
    Tasks tasks = txn.work().tasks().rows();
    tasks.all().stream()
        .filter(row -> concerns(row.error(), tasks.mentions(row), traces))
        .toList()
        .forEach(row -> txn.journal().put(tasks, row.withError(Traces.BLANK)));
    LongTransactions longs = txn.work().longs().open();
    for (LongTransactions.Open row : List.copyOf(longs.failed())) {
      LongTransactions.Failed failure = requireNonNull(row.failure());
      if (concerns(
          failure.error(),
          txn.work().longs().compensations().of(row).stream()
              .map(Compensations.Call::object)
              .toList(),
          traces)) {
        txn.journal()
            .put(
                longs,
                row.with(
                    row.deadline(),
                    new LongTransactions.Failed(failure.id(), failure.attempts(), Traces.BLANK)));
      }
    }
    for (Attempts list : lists()) {
      blank(
          list,
          list.all().stream()
              .filter(row -> concerns(row.detail(), new StoredId(row.object()), traces)));
    }
  }

  /** For a task that has gone on using what was forgotten, and may have spoken of it since. */
  void eraseAttemptsOf(TaskRow task) {
    for (Attempts list : lists()) {
      blank(
          list,
          list.on(task.subject().id()).stream()
              .filter(row -> row.token().task() == task.id() && isErasable(row.detail())));
    }
  }

  private List<Attempts> lists() {
    return List.of(txn.work().tasks().attempts(), txn.work().tasks().lateSuccesses());
  }

  private void blank(Attempts list, Stream<AttemptRow> rows) {
    rows.toList().forEach(row -> txn.journal().put(list, row.withDetail(Traces.BLANK)));
  }

  private static boolean concerns(String text, Object mentions, Traces traces) {
    return isErasable(text) && (traces.isNamedIn(mentions) || traces.isQuotedIn(text));
  }

  private static boolean isErasable(String text) {
    return !text.isEmpty() && !text.equals(Traces.BLANK) && !text.equals(AttemptWork.TIMED_OUT);
  }
}
