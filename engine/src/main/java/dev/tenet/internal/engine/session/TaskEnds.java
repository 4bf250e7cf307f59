package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.EndedAttempt;
import dev.tenet.TaskQueue;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.session.workers.Answer;
import dev.tenet.internal.engine.state.work.AttemptRow;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.state.work.TaskTables;
import dev.tenet.internal.engine.transaction.tasks.AttemptLog;
import dev.tenet.internal.engine.transaction.tasks.AttemptWork;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.base.StoreException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Commits the ends of attempts: answers, timeouts and restarts. The commit that ends a task holds
 * its block too, which makes that run exactly once. But for {@link #leave} and {@link #takeBack},
 * its caller holds the write lock.
 */
final class TaskEnds {
  private static final TaskQueue.Reply ACCEPTED =
      new TaskQueue.Reply(TaskQueue.Verdict.ACCEPTED, "");
  private static final String WRONG_RESULT = "the result is not of the type ";
  private static final int MOST_RELEASED_AT_ONCE = 10_000;

  private static final int MOST_UNCONFIRMED = 10_000;

  private final Committer committer;

  /**
   * Each is of a call that has ended, or of a thread that waits for it, which bounds their number.
   */
  private final Queue<Answer> inbox = new ConcurrentLinkedQueue<>();

  private record Unconfirmed(Answer answer, long sequence) {}

  /** On a shared store, the latest answers, in case their commits are lost. */
  private final Deque<Unconfirmed> unconfirmed = new ArrayDeque<>();

  private final @Nullable SharedStore shared;

  TaskEnds(Committer committer, @Nullable SharedStore shared) {
    this.shared = shared;
    this.committer = committer;
  }

  void leave(Answer answer) {
    inbox.add(answer);
  }

  /** If a commit fails in the engine, that answer is lost, and its attempt times out. */
  void commitAnswers(Context base) {
    for (Answer answer = inbox.poll(); answer != null; answer = inbox.poll()) {
      try {
        answer.setReply(commit(answer, base));
      } catch (StoreException e) {
        inbox.add(answer);
        throw e;
      }
      if (shared != null) {
        remember(answer, shared);
      }
    }
  }

  private void remember(Answer answer, SharedStore store) {
    while (!unconfirmed.isEmpty()
        && (unconfirmed.size() >= MOST_UNCONFIRMED
            || store.isDurable(unconfirmed.getFirst().sequence()))) {
      unconfirmed.removeFirst();
    }
    unconfirmed.add(new Unconfirmed(answer, store.lastSequence()));
  }

  /** Follows a loss of commits, so that no call is made again or times out for that. */
  void leaveAgain(LongPredicate isLost) {
    unconfirmed.stream()
        .filter(each -> isLost.test(each.sequence()))
        .forEach(each -> inbox.add(each.answer()));
    unconfirmed.clear();
  }

  /** False if a turn has taken it. */
  boolean takeBack(Answer answer) {
    return inbox.remove(answer);
  }

  boolean hasAnswers() {
    return !inbox.isEmpty();
  }

  /** Deals with the first timeout, retry or rate that is due. */
  void fallDue(Instant due, Context base) {
    TaskRow row = tables().rows().firstDue();
    if (row == null || !due.equals(row.due())) {
      committer.bookkeep(base, txn -> txn.attempts().dropExpiredMarks());
    } else if (row.state() == TaskRow.State.WAITING) {
      committer.counters().fellDue(due, base.now());
      committer.bookkeep(base, txn -> txn.attempts().wake(row));
    } else if (inbox.stream().anyMatch(answer -> answer.token().task() == row.id())) {
      commitAnswers(base);
    } else {
      timeOut(row, base);
    }
  }

  /** Offers the attempts that were taken through some instances again, as after a restart. */
  void release(Context context, LongPredicate takers) {
    while (true) {
      List<TaskRow> some =
          tables().rows().running().stream()
              .filter(row -> takers.test(row.taker()))
              .limit(MOST_RELEASED_AT_ONCE)
              .toList();
      if (some.isEmpty()) {
        return;
      }
      committer.bookkeep(context, txn -> some.forEach(txn.attempts()::release));
    }
  }

  void pullBackMarks(Context base) {
    while (tables().marks().all().stream().anyMatch(mark -> mark.began().isAfter(base.now()))) {
      committer.bookkeep(base, txn -> txn.attempts().pullBackMarks());
    }
  }

  private TaskQueue.Reply commit(Answer answer, Context base) {
    TaskRow row = tables().rows().inHand(answer.token());
    if (row == null) {
      return ended(answer, base);
    }
    if (!answer.arrived().isBefore(requireNonNull(row.due()))) {
      timeOut(row, base);
      return ended(answer, base);
    }
    Context context =
        base.forWork(
            answer.arrived().isBefore(base.now()) ? answer.arrived() : base.now(), row.user(), 1);
    switch (answer.kind()) {
      case SUCCESS -> {
        return succeed(row, answer.value(), context);
      }
      case FAILURE, PERMANENT_FAILURE ->
          end(
              context,
              work ->
                  work.fail(
                      row,
                      EndedAttempt.Outcome.FAILED,
                      (String) requireNonNull(answer.value()),
                      answer.kind() == Answer.Kind.PERMANENT_FAILURE));
      case EXTENSION -> {
        if (answer.value() instanceof Instant deadline && deadline.isAfter(row.due())) {
          committer.bookkeep(context, txn -> txn.attempts().extend(row, deadline));
        }
      }
      case RELEASE -> committer.bookkeep(context, txn -> txn.attempts().release(row));
    }
    return ACCEPTED;
  }

  private TaskQueue.Reply succeed(TaskRow row, @Nullable Object given, Context context) {
    Type returns = row.task().task().returns();
    Object result;
    try {
      result = TaskResults.fit(given, returns, committer.db().program().schema().zone());
    } catch (IllegalArgumentException unfit) {
      String error = WRONG_RESULT + returns + ": " + unfit.getMessage();
      end(context, work -> work.fail(row, EndedAttempt.Outcome.FAILED, error, false));
      return new TaskQueue.Reply(TaskQueue.Verdict.WRONG_TYPE, error);
    }
    end(context, work -> work.succeed(row, result));
    return ACCEPTED;
  }

  private void timeOut(TaskRow row, Context base) {
    Instant due = requireNonNull(row.due());
    committer.counters().fellDue(due, base.now());
    end(
        base.forWork(due.isBefore(base.now()) ? due : base.now(), row.user(), 1),
        work -> work.fail(row, EndedAttempt.Outcome.TIMED_OUT, AttemptWork.TIMED_OUT, false));
  }

  /** A block that is refused is undone with the ending, which is then made again without it. */
  private void end(Context context, Function<AttemptWork, @Nullable Job> ending) {
    Violation refusal =
        committer.tryTo(
            context,
            txn -> {
              Job block = ending.apply(txn.attempts());
              if (block != null) {
                txn.run(block);
              }
            });
    if (refusal != null) {
      committer.bookkeep(
          context,
          txn -> {
            Job block = ending.apply(txn.attempts());
            if (block != null) {
              txn.triggers().separate().fail(block, refusal, false);
            }
          });
    }
  }

  /**
   * For an attempt that is over. A worker that did not hear the reply may be saying the same again.
   */
  private TaskQueue.Reply ended(Answer answer, Context base) {
    AttemptRow past = tables().attempts().with(answer.token());
    EndedAttempt.Outcome outcome = past == null ? null : past.outcome();
    EndedAttempt.Outcome said =
        switch (answer.kind()) {
          case SUCCESS -> EndedAttempt.Outcome.SUCCEEDED;
          case FAILURE, PERMANENT_FAILURE -> EndedAttempt.Outcome.FAILED;
          case RELEASE -> EndedAttempt.Outcome.RETURNED;
          case EXTENSION -> null;
        };
    if (said != null && said == outcome) {
      return ACCEPTED;
    }
    if (answer.kind() == Answer.Kind.SUCCESS) {
      committer.bookkeep(
          base,
          txn -> new AttemptLog(txn, tables()).addLateSuccess(answer.token(), answer.value()));
    }
    return new TaskQueue.Reply(
        TaskQueue.Verdict.TOO_LATE,
        "the attempt "
            + howItEnded(outcome)
            + (answer.kind() == Answer.Kind.SUCCESS
                ? "; the first such result is kept among the late successes"
                : ""));
  }

  private static String howItEnded(EndedAttempt.@Nullable Outcome outcome) {
    return outcome == null
        ? "is no longer in hand"
        : switch (outcome) {
          case SUCCEEDED, SUCCEEDED_LATE -> "has succeeded already";
          case FAILED -> "has failed already";
          case TIMED_OUT -> "has timed out";
          case CANCELLED -> "has been cancelled";
          case RETURNED -> "has been handed back, or was in hand at a restart";
        };
  }

  private TaskTables tables() {
    return committer.work().tasks();
  }
}
