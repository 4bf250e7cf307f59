package dev.tenet.internal.timers;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.quartz.SchedulerException;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AlarmTest {
  private final ShiftedClock clock = new ShiftedClock();
  private final BlockingQueue<Instant> wakes = new LinkedBlockingQueue<>();
  private volatile Runnable duringWake = () -> {};
  private volatile boolean needed;
  private final Alarm alarm =
      Alarm.quartz(
          clock,
          () -> {
            wakes.add(clock.instant());
            duringWake.run();
          },
          () -> needed);

  @AfterEach
  void close() {
    alarm.close();
  }

  @Test
  void itNeverWakesEarly() throws InterruptedException {
    for (int micros = 0; micros < 10_000; micros += 700) {
      Instant due = clock.instant().plusNanos(micros * 1000L);
      alarm.set(due);
      assertThat(wakes.take()).isAfterOrEqualTo(due);
    }
  }

  @Test
  void itWakesOnceForEachSetEvenOfTheSameInstant() throws InterruptedException {
    for (int i = 0; i < 2; i++) {
      alarm.set(Instant.MIN);
      wakes.take();
      assertSilent();
    }
  }

  @Test
  void theLastSetWins() throws InterruptedException {
    alarm.set(Instant.MAX);
    Instant now = clock.instant();
    alarm.set(now.plusMillis(300));
    alarm.set(now.plusMillis(400));
    assertThat(wakes.take()).isAfterOrEqualTo(now.plusMillis(400));
  }

  @Test
  void nullCancelsAndAClosedAlarmStaysSilent() throws InterruptedException {
    alarm.set(clock.instant().plusSeconds(60));
    alarm.set(null);
    clock.shift = Duration.ZERO;
    assertThat(wakes.poll(1200, TimeUnit.MILLISECONDS)).isNull();
    alarm.close();
    alarm.set(Instant.MIN);
    assertSilent();
  }

  @Test
  void itFollowsAClockThatIsSetBackAndThenJumpsForward() throws InterruptedException {
    alarm.set(Instant.MAX);
    Instant due = clock.instant().plusMillis(300);
    alarm.set(due);
    clock.shift = Duration.ofDays(-800);
    assertThat(wakes.poll(500, TimeUnit.MILLISECONDS)).isNull();
    clock.shift = Duration.ZERO;
    assertThat(wakes.take()).isAfter(due);
  }

  @Test
  void aWakeMaySetTheAlarmAndSurvivesItsOwnFailure() throws InterruptedException {
    BlockingQueue<Throwable> reported = new LinkedBlockingQueue<>();
    duringWake =
        () -> {
          duringWake = () -> {};
          Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> reported.add(e));
          alarm.set(Instant.MIN);
          throw new IllegalStateException("from the wake");
        };
    alarm.set(Instant.MIN);
    wakes.take();
    wakes.take();
    assertThat(reported.take()).hasMessage("from the wake");
  }

  @Test
  void aWakeThatFailsIsRepeated() throws InterruptedException {
    duringWake =
        () -> {
          duringWake = () -> {};
          Thread.currentThread()
              .setUncaughtExceptionHandler(
                  (thread, e) -> {
                    throw new OutOfMemoryError("while reporting");
                  });
          throw new OutOfMemoryError("from the wake");
        };
    alarm.set(Instant.MIN);
    Instant failed = wakes.take();
    assertThat(wakes.take()).isAfter(failed.plusMillis(900));
  }

  @Test
  void itWakesBeforeItsTimeWhenItIsNeeded() throws InterruptedException {
    alarm.set(Instant.MAX);
    needed = true;
    assertThat(wakes.take()).isBefore(Instant.MAX);
  }

  @Test
  void theApplicationsQuartzCannotSeeIt() throws SchedulerException {
    alarm.set(Instant.MAX);
    assertThat(new org.quartz.impl.StdSchedulerFactory().getAllSchedulers()).isEmpty();
  }

  @Test
  void setAndCloseNeitherAwaitNorInterruptARunningWake() throws InterruptedException {
    CompletableFuture<Void> released = new CompletableFuture<>();
    CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
    duringWake =
        () -> {
          released.join();
          interrupted.complete(Thread.interrupted());
        };
    alarm.set(Instant.MIN);
    wakes.take();
    alarm.set(Instant.MIN);
    alarm.close();
    released.complete(null);
    assertThat(interrupted.join()).isFalse();
    assertSilent();
  }

  @Test
  void itsDaemonThreadsStartAtTheFirstSetAndEndWhenAWakeClosesIt() throws InterruptedException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    alarm.set(null);
    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    alarm.set(Instant.MAX);
    Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
    started.removeAll(before);
    assertThat(started).hasSize(2).allMatch(Thread::isDaemon);
    duringWake = alarm::close;
    alarm.set(Instant.MIN);
    for (Thread thread : started) {
      thread.join();
    }
    assertThat(wakes).hasSize(1);
  }

  @Test
  void closingOneAlarmLeavesAnotherRunning() throws InterruptedException {
    alarm.set(Instant.MAX);
    try (Alarm other = Alarm.quartz(clock, () -> {}, () -> false)) {
      other.set(Instant.MAX);
    }
    Instant due = clock.instant();
    alarm.set(due);
    assertThat(wakes.take()).isAfterOrEqualTo(due);
  }

  private void assertSilent() throws InterruptedException {
    assertThat(wakes.poll(100, TimeUnit.MILLISECONDS)).isNull();
  }

  private static final class ShiftedClock extends Clock {
    volatile Duration shift = Duration.ofDays(-400);

    @Override
    public Instant instant() {
      return Instant.now().plus(shift);
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return Clock.offset(Clock.system(zone), shift);
    }
  }
}
