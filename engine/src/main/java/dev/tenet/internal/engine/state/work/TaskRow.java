package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.TaskOffer;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A task that is unfinished, or listed as a failure. Its id is of the same series as those of jobs,
 * since either can be a failure.
 *
 * @param subject the root object, for a task of the schema
 * @param lane with each object reduced to its id
 * @param failures how many attempts have failed
 * @param error that of the last of those, or empty
 * @param due the deadline if it is running, the time of the retry if it is waiting
 * @param attempt the one in hand
 */
public record TaskRow(
    long id,
    long origin,
    Reaction task,
    Instance subject,
    Struct arguments,
    @Nullable String user,
    Instant started,
    @Nullable Object lane,
    BigDecimal priority,
    State state,
    int failures,
    String error,
    @Nullable Instant due,
    @Nullable Attempt attempt)
    implements Row {
  /** Where it stands. The names are part of the format. */
  public enum State {
    READY,
    RUNNING,
    WAITING,
    FAILED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An attempt in hand. */
  public record Attempt(Token token, Instant began) {}

  @Override
  public Reaction task() {
    return subject.shape().present(task);
  }

  /** The opening or instance through which the attempt in hand was taken. */
  public long taker() {
    return requireNonNull(attempt).token().origin();
  }

  /** The id that workers see. */
  public String textId() {
    return Token.text(origin, id);
  }

  public TaskRow running(Attempt inHand, Instant deadline) {
    return new TaskRow(
        id,
        origin,
        task,
        subject,
        arguments,
        user,
        started,
        lane,
        priority,
        State.RUNNING,
        failures,
        error,
        deadline,
        inHand);
  }

  public TaskRow ready() {
    return resting(State.READY, failures, error, null);
  }

  /** With no attempt in hand. */
  public TaskRow resting(
      State newState, int newFailures, String newError, @Nullable Instant retryAt) {
    return new TaskRow(
        id,
        origin,
        task,
        subject,
        arguments,
        user,
        started,
        lane,
        priority,
        newState,
        newFailures,
        newError,
        retryAt,
        null);
  }

  public TaskRow withError(String text) {
    return new TaskRow(
        id, origin, task, subject, arguments, user, started, lane, priority, state, failures, text,
        due, attempt);
  }

  /** The same under another schema. */
  public TaskRow of(
      Reaction newTask, Instance newSubject, Struct newArguments, @Nullable Object newLane) {
    return new TaskRow(
        id,
        origin,
        newTask,
        newSubject,
        newArguments,
        user,
        started,
        newLane,
        priority,
        state,
        failures,
        error,
        due,
        attempt);
  }

  public TaskOffer toOffer() {
    return new TaskOffer(
        textId(),
        task.fullName(),
        requireNonNull(attempt).token().toString(),
        failures + 1L,
        subject.refUnlessRoot(),
        (Struct) requireNonNull(Values.detach(arguments)),
        requireNonNull(due));
  }
}
