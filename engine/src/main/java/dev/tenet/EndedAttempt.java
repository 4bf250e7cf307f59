package dev.tenet;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An attempt at a task that is over, or the cancelling of a task between two attempts.
 *
 * @param id its place in its list
 * @param task its full name at the time; empty if that is no longer known
 * @param started when the task started
 * @param attempt its number from 1, or 0 if no attempt was in hand
 * @param detail the error of a failure, or the result of a late success
 */
public record EndedAttempt(
    long id,
    String taskId,
    String task,
    @Nullable ObjectRef object,
    Instant started,
    long attempt,
    Instant began,
    Instant ended,
    Outcome outcome,
    String detail) {
  /** How it ended. The names are part of the stored format. */
  public enum Outcome {
    SUCCEEDED,
    FAILED,
    TIMED_OUT,
    CANCELLED,
    /** Its worker handed it back, or the database was restarted. */
    RETURNED,
    /** Its worker reported a success after it had ended in another way. */
    SUCCEEDED_LATE
  }
}
