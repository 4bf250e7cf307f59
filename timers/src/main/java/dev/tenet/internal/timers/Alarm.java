package dev.tenet.internal.timers;

import java.time.Clock;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One pending wake-up. Thread-safe. */
public interface Alarm extends AutoCloseable {
  /**
   * Returns an alarm with a Quartz scheduler of its own, started when it is first set.
   *
   * @param clock decides what is due; a jump is noticed within about a second
   * @param wake runs on Quartz's daemon thread, one call at a time, never early by the clock. If it
   *     throws, that counts as {@link #retry}
   * @param needed is asked about once a second while the alarm is set; true wakes at once
   */
  static Alarm quartz(Clock clock, Runnable wake, BooleanSupplier needed) {
    return new QuartzAlarm(clock, wake, needed);
  }

  /**
   * Replaces the pending wake-up; null cancels it. Never waits for a running wake, and may be
   * called from one. Once it has woken, the alarm is unset until the next call.
   */
  void set(@Nullable Instant due);

  /**
   * Wakes again after a second, and after twice as long at each further call, up to a minute. The
   * next {@link #set} ends that.
   */
  void retry();

  /**
   * Ends the alarm: no wake is begun afterwards. Its threads have ended on return, unless a wake
   * calls this or goes on for more than a second; a wake is never interrupted.
   */
  @Override
  void close();
}
