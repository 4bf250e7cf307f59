package dev.tenet.internal.engine.simulation.tasks;

import dev.tenet.EndedAttempt.Outcome;
import dev.tenet.TaskQueue.Verdict;
import dev.tenet.internal.engine.simulation.tasks.Errand.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** What tasks should do, worked out by looking at all of them each time. Times are in seconds. */
final class Model {
  final List<Errand> errands = new ArrayList<>();

  /** What the blocks have emitted. */
  final List<String> ended = new ArrayList<>();

  private final Map<Declaration, List<Long>> begun = new HashMap<>();
  long now;
  boolean shut;
  long tickets;
  int lateSuccesses;

  void cancel(Declaration task, Long item) {
    errands.removeIf(
        errand -> {
          boolean ends =
              errand.task == task && Objects.equals(errand.item, item) && errand.isUnfinished();
          if (ends) {
            close(errand, Outcome.CANCELLED);
          }
          return ends;
        });
  }

  List<Errand.Attempt> take(Predicate<Declaration> wanted, int most) {
    List<Errand.Attempt> taken = new ArrayList<>();
    while (taken.size() < most) {
      Errand next =
          errands.stream()
              .filter(errand -> wanted.test(errand.task) && errand == nextOf(errand.task))
              .findFirst()
              .orElse(null);
      if (next == null) {
        break;
      }
      next.state = State.RUNNING;
      next.due = now + next.task.timeout;
      next.attempt = new Errand.Attempt(next);
      if (next.task.rate > 0) {
        begun(next.task).add(now);
      }
      taken.add(next.attempt);
    }
    return taken;
  }

  private List<Long> begun(Declaration task) {
    return begun.computeIfAbsent(task, unused -> new ArrayList<>());
  }

  private Errand nextOf(Declaration task) {
    List<Errand> own =
        errands.stream().filter(each -> each.task == task && each.isUnfinished()).toList();
    if (own.stream().filter(each -> each.state == State.RUNNING).count() >= task.concurrency
        || (task.rate > 0
            && begun(task).stream().filter(time -> time + task.per > now).count() >= task.rate)) {
      return null;
    }
    return own.stream()
        .filter(each -> each.state == State.READY)
        .filter(
            each ->
                each.lane == null
                    || own.stream()
                        .noneMatch(
                            other ->
                                each.lane.equals(other.lane)
                                    && (other.state == State.RUNNING
                                        || own.indexOf(other) < own.indexOf(each))))
        .reduce((best, each) -> each.priority > best.priority ? each : best)
        .orElse(null);
  }

  /** A changed rate counts the attempts that counted before. */
  void beforeChange(Declaration task) {
    begun(task).removeIf(time -> task.rate == 0 || time + task.per <= now);
  }

  Verdict complete(Errand.Attempt attempt, Object result) {
    if (attempt.outcome == null && result instanceof Long) {
      close(attempt.errand, Outcome.SUCCEEDED);
      end(attempt.errand, result.toString(), true);
      return Verdict.ACCEPTED;
    } else if (attempt.outcome == null) {
      fail(
          attempt.errand,
          Outcome.FAILED,
          "the result is not of the type int: 'x' is not a value of type int",
          false);
      return Verdict.WRONG_TYPE;
    } else if (attempt.outcome == Outcome.SUCCEEDED) {
      return Verdict.ACCEPTED;
    }
    lateSuccesses += attempt.succeededLate ? 0 : 1;
    attempt.succeededLate = true;
    return Verdict.TOO_LATE;
  }

  Verdict fail(Errand.Attempt attempt, String error, boolean permanent) {
    if (attempt.outcome == null) {
      fail(attempt.errand, Outcome.FAILED, error, permanent);
    }
    return attempt.outcome == Outcome.FAILED ? Verdict.ACCEPTED : Verdict.TOO_LATE;
  }

  Verdict release(Errand.Attempt attempt) {
    if (attempt.outcome == null) {
      close(attempt.errand, Outcome.RETURNED);
      attempt.errand.state = State.READY;
    }
    return attempt.outcome == Outcome.RETURNED ? Verdict.ACCEPTED : Verdict.TOO_LATE;
  }

  Optional<Long> extend(Errand.Attempt attempt, long seconds) {
    if (attempt.outcome != null) {
      return Optional.empty();
    }
    attempt.errand.due = Math.max(attempt.errand.due, now + seconds);
    return Optional.of(attempt.errand.due);
  }

  void restart() {
    errands.stream().filter(each -> each.attempt != null).forEach(each -> release(each.attempt));
  }

  void retry(Errand failure) {
    if (failure.state == State.REFUSED) {
      end(failure, failure.outcome, failure.succeeded);
    } else {
      failure.state = State.READY;
      failure.failures = 0;
      failure.error = null;
    }
  }

  /** With {@code stepping}, each piece of work runs at its own time; otherwise all at the end. */
  void passTime(long until, boolean stepping) {
    now = stepping ? now : until;
    for (Errand next = firstDue(until); next != null; next = firstDue(until)) {
      now = Math.max(now, next.due);
      if (next.state == State.WAITING) {
        next.state = State.READY;
      } else {
        fail(next, Outcome.TIMED_OUT, "timed out", false);
      }
    }
    now = until;
  }

  private Errand firstDue(long until) {
    return errands.stream()
        .filter(
            each ->
                (each.state == State.RUNNING || each.state == State.WAITING) && each.due <= until)
        .reduce((first, each) -> each.due < first.due ? each : first)
        .orElse(null);
  }

  private void fail(Errand errand, Outcome outcome, String error, boolean permanent) {
    close(errand, outcome);
    errand.failures++;
    errand.error = error;
    if (!permanent && errand.failures <= errand.task.retries) {
      errand.state = State.WAITING;
      errand.due = now + errand.task.waitAfter(errand.failures);
    } else if (errand.task.hasFailed) {
      end(errand, error, false);
    } else {
      errand.state = State.FAILED;
    }
  }

  private void end(Errand errand, String outcome, boolean succeeded) {
    boolean hasBlock = succeeded || errand.task.hasFailed;
    if (shut && hasBlock) {
      errand.state = State.REFUSED;
      errand.outcome = outcome;
      errand.succeeded = succeeded;
      return;
    }
    errands.remove(errand);
    Errand.Arguments was = errand.arguments;
    if (hasBlock) {
      ended.add(was.serial() + " " + outcome);
    }
    if (succeeded && errand.task.repeats && was.left() > 0) {
      errands.add(
          new Errand(
              errand.task,
              errand.item,
              new Errand.Arguments(was.serial() + 1, was.left() - 1, was.road(), was.rank())));
    }
  }

  private static void close(Errand errand, Outcome outcome) {
    if (errand.attempt != null) {
      errand.attempt.outcome = outcome;
      errand.attempt = null;
    }
  }
}
