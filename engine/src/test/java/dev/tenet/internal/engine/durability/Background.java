package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A task on a thread of its own. */
record Background<T>(Thread thread, CompletableFuture<T> result) {
  static <T> Background<T> start(Supplier<T> task) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Thread thread =
        new Thread(
            () -> {
              try {
                result.complete(task.get());
              } catch (Throwable e) {
                result.completeExceptionally(e);
              }
            });
    thread.setDaemon(true);
    thread.start();
    return new Background<>(thread, result);
  }

  /** Waits for the condition; the test's timeout ends a wait in vain. */
  static void until(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertThat(Thread.currentThread().isInterrupted()).as("timed out").isFalse();
      LockSupport.parkNanos(1_000_000);
    }
  }

  /** Whether the thread is waiting for another thread's sync. */
  static boolean awaitsDisk(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(
            frame ->
                frame.getClassName().endsWith("$Sleeper") && frame.getMethodName().equals("sleep"));
  }

  /** Returns once the task is waiting for another thread's sync, and fails if it ends instead. */
  Background<T> waitingForDisk() {
    until(() -> result.isDone() || awaitsDisk(thread));
    assertThat(result).isNotDone();
    return this;
  }

  T join() {
    return result.join();
  }
}
