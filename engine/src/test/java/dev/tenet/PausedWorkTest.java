package dev.tenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class PausedWorkTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: paused
      classes:
        Job:
          attributes: {due: instant, late: {type: bool, default: false}}
          tasks:
            call: {}
          methods:
            begin: {do: "start call(); emit begun()"}
          rules:
            expire: {on: at(due), do: "late = true; emit expired()"}
      """);
  private static final String BEGIN = "(create Job()).begin()";

  @TempDir Path directory;
  private final BlockingQueue<String> calls = new LinkedBlockingQueue<>();

  private Tenet.Builder builder() {
    return Tenet.builder(SCHEMA)
        .onTask("Job.call", task -> calls.add("task"))
        .onMessage(message -> calls.add(message.name()));
  }

  @Test
  void handlersGetNothingDuringEachPauseAndEverythingAfterIt() {
    try (Session session = builder().openPaused()) {
      for (int round = 0; round < 2; round++) {
        session.write(tx -> tx.execute(BEGIN));
        session.settle();
        assertThat(calls).isEmpty();

        session.resumeWork();
        session.settle();
        assertThat(calls).containsExactlyInAnyOrder("task", "begun");
        calls.clear();
        session.pauseWork();
      }
    }
  }

  @Test
  void aSessionThatNeverResumesLeavesItsWorkForTheNext() {
    try (Session session = builder().directory(directory).openPaused()) {
      session.write(tx -> tx.execute(BEGIN));
    }
    assertThat(calls).isEmpty();

    try (Session session = builder().directory(directory).open()) {
      session.settle();
      assertThat(calls).containsExactlyInAnyOrder("task", "begun");
    }
  }

  @Test
  void openingPausedLeavesOverdueWorkUntilATransactionWouldSeeIt() {
    try (Session session = builder().directory(directory).open()) {
      session.write(tx -> tx.execute("create Job(due = now() + 1h)"));
    }
    Clock later = Clock.offset(Clock.systemUTC(), Duration.ofHours(2));

    try (Session session = builder().directory(directory).clock(later).openPaused()) {
      assertThat(session.statistics().timers()).isZero();
      assertThat(session.<Object>read(tx -> tx.query("[j.late for j in Job]")))
          .isEqualTo(List.of(true));
      assertThat(calls).isEmpty();
    }
  }

  @Test
  void noRealTimerWakesAPausedSessionAndTheyWakeItAgainAfterwards() throws InterruptedException {
    try (Session session = builder().open()) {
      session.pauseWork();
      session.write(tx -> tx.execute("create Job(due = now() + 300ms)"));
      long before = session.statistics().timers();
      assertThat(calls.poll(600, TimeUnit.MILLISECONDS)).isNull();
      assertThat(session.statistics().timers()).isEqualTo(before);

      session.resumeWork();
      assertThat(calls.take()).isEqualTo("expired");
      session.write(tx -> tx.execute("create Job(due = now() + 100ms)"));
      assertThat(calls.take()).isEqualTo("expired");
    }
  }

  @Test
  void pausingInterruptsACallThatOutlastsThePatience() throws Exception {
    CountDownLatch running = new CountDownLatch(1);
    CompletableFuture<Exception> ended = new CompletableFuture<>();
    TaskHandler stuck =
        task -> {
          running.countDown();
          try {
            return calls.poll(1, TimeUnit.HOURS);
          } catch (InterruptedException e) {
            return ended.complete(e);
          }
        };
    try (Session session =
        Tenet.builder(SCHEMA)
            .onTask("Job.call", stuck)
            .taskPatience(Duration.ofMillis(20))
            .open()) {
      session.write(tx -> tx.execute(BEGIN));
      running.await();

      session.pauseWork();

      assertThat(ended.get()).isInstanceOf(InterruptedException.class);
      assertThat(session.<Object>read(tx -> tx.query("[t.attempts for t in tasks()]")))
          .isEqualTo(List.of(0L));
    }
  }

  @Test
  void aTransactionCannotPauseItsSession() {
    try (Session session = builder().open()) {
      assertThatIllegalStateException().isThrownBy(() -> session.write(tx -> session.pauseWork()));

      session.write(tx -> tx.execute(BEGIN));
      session.settle();
      assertThat(calls).hasSize(2);
    }
  }
}
