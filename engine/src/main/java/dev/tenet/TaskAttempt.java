package dev.tenet;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** One attempt at a task, as its {@link TaskHandler} has it. It is thread-safe. */
public interface TaskAttempt {
  /** The same on each attempt, and on no other task anywhere. Use it as the idempotency key. */
  String id();

  /** The task's full name, such as {@code Invoice.charge}. */
  String task();

  /** 1, and one more after each attempt that has failed. */
  long attempt();

  /** Null for a task of the schema. The object may have been deleted since. */
  @Nullable ObjectRef object();

  /** As they were when the task started. Objects appear as {@link ObjectRef}. */
  Map<String, Object> arguments();

  /** When it times out, unless it is extended. */
  Instant deadline();

  /** The handler may read and write. What it writes stays, whatever becomes of the attempt. */
  Session session();

  /**
   * Gives the attempt at least this long from now.
   *
   * @return false if it has timed out or been cancelled, so that its answer will not count
   */
  boolean extend(Duration time);

  /**
   * Fails the task without a retry. It always throws; its type lets a handler write {@code throw
   * task.failPermanently(...)}.
   */
  RuntimeException failPermanently(String error);

  /**
   * Completes once the handler's answer is durable: true if it counted, false if it came too late.
   */
  CompletionStage<Boolean> accepted();
}
