package dev.tenet;

import org.jspecify.annotations.Nullable;

/** Makes the call of a task. It runs outside any transaction, on several threads at once. */
@FunctionalInterface
public interface TaskHandler {
  /**
   * Gives the result, or a {@link java.util.concurrent.CompletionStage} of it. For a task without
   * {@code returns} the value is ignored. Whatever is thrown fails the attempt, with its message as
   * the error.
   */
  @Nullable Object handle(TaskAttempt task) throws Exception;
}
