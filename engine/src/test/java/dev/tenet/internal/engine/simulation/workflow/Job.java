package dev.tenet.internal.engine.simulation.workflow;

import java.time.Instant;

/**
 * Work for a separate transaction.
 *
 * @param post the activation that a condition belongs to
 * @param due the time that its message gives, if any
 * @param retryAt set only while it waits
 */
record Job(
    Rule rule,
    long n,
    long post,
    Instant due,
    Stage stage,
    Standing standing,
    int attempts,
    Instant retryAt) {
  enum Stage {
    CONDITION,
    ACTION,
    TIMEOUT,
    COMPENSATION
  }

  enum Standing {
    READY,
    HELD,
    WAITING,
    FAILED
  }

  static Job of(Rule rule, long n, long post, Instant due) {
    return new Job(rule, n, post, due, Stage.ACTION, Standing.READY, 0, null);
  }

  Job as(Stage next, Standing where) {
    return new Job(rule, n, post, due, next, where, 0, null);
  }

  /** Given no time to try again, it has failed for good. */
  Job failed(Instant again) {
    return new Job(
        rule,
        n,
        post,
        due,
        stage,
        again == null ? Standing.FAILED : Standing.WAITING,
        attempts + 1,
        again);
  }
}
