package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.objects.Row;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Work that runs in a transaction of its own.
 *
 * @param due when it runs if it is waiting; otherwise when it logically belongs
 * @param depth its place in a chain of separate actions, each fired by the one before
 * @param error why its last attempt failed, or empty
 */
public record Job(
    long id,
    Invocation invocation,
    @Nullable String user,
    Stage stage,
    State state,
    Instant due,
    int attempts,
    int depth,
    String error)
    implements Row {
  /** What it does. The names are part of the format. */
  public enum Stage {
    CONDITION,
    ACTION,
    TIMEOUT,
    COMPENSATION
  }

  /** Where it stands. The names are part of the format. */
  public enum State {
    READY,
    /** For its next attempt. */
    WAITING,
    /** Logged while its rule is suspended. */
    HELD,
    FAILED
  }

  public Reaction rule() {
    return invocation.rule();
  }

  public Job with(State newState, Instant newDue, int newAttempts, String newError) {
    return new Job(id, invocation, user, stage, newState, newDue, newAttempts, depth, newError);
  }
}
