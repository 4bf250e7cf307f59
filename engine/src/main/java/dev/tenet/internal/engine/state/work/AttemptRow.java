package dev.tenet.internal.engine.state.work;

import dev.tenet.EndedAttempt;
import dev.tenet.internal.engine.state.objects.Row;
import java.time.Instant;

/**
 * An attempt that is over. It names its task by text and its object by id, so it outlives both.
 *
 * @param object 0 for a task of the schema
 * @param number 0 if no attempt was in hand
 */
public record AttemptRow(
    long id,
    Token token,
    String task,
    long object,
    Instant started,
    int number,
    Instant began,
    Instant ended,
    EndedAttempt.Outcome outcome,
    String detail)
    implements Row {
  public AttemptRow withDetail(String text) {
    return new AttemptRow(id, token, task, object, started, number, began, ended, outcome, text);
  }
}
