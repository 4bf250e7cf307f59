package dev.tenet.internal.cli.serve;

import dev.tenet.internal.cli.command.Exit;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns SIGTERM and Ctrl-C into a request to stop, and keeps the process alive until that is done.
 */
final class StopSignal implements AutoCloseable {
  /** After a failure, the command's thread still has to report it. */
  private static final Duration TIME_TO_REPORT = Duration.ofSeconds(2);

  private final CountDownLatch requested = new CountDownLatch(1);
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private final Thread command = Thread.currentThread();
  private final Thread hook = new Thread(this::stop, "tenet-stop");
  private boolean succeeded;

  StopSignal() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Says whether to stop. An interrupt counts as a request. */
  boolean await(Duration patience) {
    try {
      return requested.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException stop) {
      return true;
    }
  }

  void succeeded() {
    succeeded = true;
  }

  @Override
  public void close() {
    status.complete(succeeded ? Exit.DONE : Exit.STORAGE);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and ends the process.
    }
  }

  private void stop() {
    requested.countDown();
    int exit = status.join();
    try {
      if (exit != Exit.DONE) {
        command.join(TIME_TO_REPORT.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    // Otherwise the status would be the signal's, which a supervisor takes for a crash.
    Runtime.getRuntime().halt(exit);
  }
}
