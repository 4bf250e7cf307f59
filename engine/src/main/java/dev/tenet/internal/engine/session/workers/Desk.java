package dev.tenet.internal.engine.session.workers;

import dev.tenet.TaskOffer;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.work.Token;
import java.time.Instant;
import java.util.List;
import java.util.function.ToIntFunction;

/** The database, as workers see it. */
public interface Desk {
  /** An attempt that has begun. */
  record Handout(TaskOffer offer, Reaction task, Token token) {}

  Instant now();

  /** Leaves an answer for the next exchange, without waiting. */
  void leave(Answer answer);

  /**
   * Commits the answers that were left, and begins attempts. On return both the answers and the
   * starts of those tasks are durable.
   *
   * @param room how many of each task the worker can take
   */
  List<Handout> exchange(ToIntFunction<Reaction> room, int most);
}
