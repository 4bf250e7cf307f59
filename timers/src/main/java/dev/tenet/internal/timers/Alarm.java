package dev.tenet.internal.timers;

import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One pending wake-up. Thread-safe. */
public interface Alarm extends AutoCloseable {
  /**
   * Returns an alarm with a Quartz scheduler of its own, started when it is first set.
   *
   * @param clock decides what is due; a jump is noticed within about a second
   * @param wake runs on Quartz's daemon thread, one call at a time, never early by the clock
   */
  static Alarm quartz(Clock clock, Runnable wake) {
    return new QuartzAlarm(clock, wake);
  }

  /**
   * Replaces the pending wake-up; null cancels it. Never waits for a running wake, and may be
   * called from one. Once it has woken, the alarm is unset until the next call.
   */
  void set(@Nullable Instant due);

  /**
   * Ends the alarm: no wake is begun afterwards. Its threads have ended on return, unless a wake
   * calls this or goes on for more than a second; a wake is never interrupted.
   */
  @Override
  void close();
}
