package dev.tenet.internal.timers;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Decides by the injected clock when to wake; Quartz only prompts it to look. */
final class QuartzAlarm implements Alarm {
  private static final Duration LONGEST_DELAY = Duration.ofHours(1);

  private final Clock clock;
  private final Runnable wake;

  private @Nullable QuartzTimer timer;
  private @Nullable Instant due;
  private @Nullable Instant armedFor;
  private boolean closed;

  QuartzAlarm(Clock clock, Runnable wake) {
    this.clock = clock;
    this.wake = wake;
  }

  @Override
  public synchronized void set(@Nullable Instant due) {
    if (closed) {
      return;
    }
    this.due = due;
    // A trigger that comes too soon does no harm, as the check arms the next one.
    if (due != null && (armedFor == null || due.isBefore(armedFor))) {
      arm(due);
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
    } catch (RuntimeException | Error e) {
      // The thread must outlive a failed wake, or every later deadline would be lost.
      Thread thread = Thread.currentThread();
      thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
    }
  }

  private synchronized boolean takeIfDue() {
    armedFor = null;
    if (due == null) {
      return false;
    }
    if (clock.instant().isBefore(due)) {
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
