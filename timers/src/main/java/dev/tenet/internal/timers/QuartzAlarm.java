package dev.tenet.internal.timers;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decides by the injected clock when to wake; Quartz only prompts it to look. */
final class QuartzAlarm implements Alarm {
  private static final Duration LONGEST_DELAY = Duration.ofHours(1);

  private static final long FIRST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long LONGEST_PAUSE_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final Clock clock;
  private final Runnable wake;

  private final BooleanSupplier needed;
  private @Nullable QuartzTimer timer;
  private @Nullable Instant due;
  private @Nullable Instant armedFor;
  private boolean closed;

  /** Zero unless a wake has failed. */
  private long pauseNanos;

  private long failedAtNanos;

  QuartzAlarm(Clock clock, Runnable wake, BooleanSupplier needed) {
    this.needed = needed;
    this.clock = clock;
    this.wake = wake;
  }

  @Override
  public synchronized void set(@Nullable Instant due) {
    if (closed) {
      return;
    }
    this.due = due;
    pauseNanos = 0;
    // A trigger that comes too soon does no harm, as the check arms the next one.
    if (due != null && (armedFor == null || due.isBefore(armedFor))) {
      arm(due);
    }
  }

  @Override
  public synchronized void retry() {
    failedAtNanos = System.nanoTime();
    pauseNanos = Math.min(LONGEST_PAUSE_NANOS, Math.max(FIRST_PAUSE_NANOS, 2 * pauseNanos));
    if (timer == null && !closed) {
      timer = new QuartzTimer(this::check);
    }
  }

  @Override
  public void close() {
    QuartzTimer running;
    synchronized (this) {
      closed = true;
      due = null;
      running = timer;
      timer = null;
    }
    // Outside the monitor, which the threads that this waits for may need.
    if (running != null) {
      running.close();
    }
  }

  private void check() {
    try {
      if (takeIfDue()) {
        wake.run();
      }
    } catch (Throwable e) {
      if (!isDueAgain()) {
        retry();
      }
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
    }
  }

  /** Whether the wake that failed had set the alarm first. */
  private synchronized boolean isDueAgain() {
    return armedFor != null;
  }

  private synchronized boolean takeIfDue() {
    armedFor = null;
    if (pauseNanos > 0) {
      return !closed && System.nanoTime() - failedAtNanos >= pauseNanos;
    }
    if (due == null) {
      return false;
    }
    if (clock.instant().isBefore(due) && !needed.getAsBoolean()) {
      arm(due);
      return false;
    }
    due = null;
    return true;
  }

  private void arm(Instant time) {
    if (timer == null) {
      timer = new QuartzTimer(this::check);
    }
    Instant now = clock.instant();
    Duration delay = time.isAfter(now) ? Duration.between(now, time) : Duration.ZERO;
    timer.fireAfter(delay.compareTo(LONGEST_DELAY) < 0 ? delay : LONGEST_DELAY);
    armedFor = time;
  }
}
