package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Commit;
import dev.tenet.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;

/** What the tests on either kind of server share. */
abstract class ClusterFixture {

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  <T extends AutoCloseable> T closedAtEnd(T resource) {
    opened.push(resource);
    return resource;
  }

  @AfterEach
  void closeAll() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }

  static Object query(Session session, String expression) {
    return session.read(tx -> tx.query(expression));
  }

  static Commit run(Session session, String statements) {
    return session.write(tx -> tx.execute(statements));
  }

  /** Leases and sessions go by the server's clock, which no test can move. */
  static void await(String what, BooleanSupplier condition) {
    await(what, Duration.ofMinutes(1), Duration.ofMillis(5), condition);
  }

  static void await(String what, Duration patience, Duration between, BooleanSupplier condition) {
    long end = System.nanoTime() + patience.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(end - System.nanoTime()).as("the time left to wait until " + what).isPositive();
      LockSupport.parkNanos(between.toNanos());
    }
  }

  static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
  }

  /** Stops a process for a time, as a long pause for garbage collection would. */
  static void pause(Process process, long millis) throws IOException {
    for (String signal : List.of("STOP", "CONT")) {
      assertThat(
              new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                  .start()
                  .onExit()
                  .join()
                  .exitValue())
          .isZero();
      LockSupport.parkNanos(signal.equals("STOP") ? TimeUnit.MILLISECONDS.toNanos(millis) : 0);
    }
  }
}
