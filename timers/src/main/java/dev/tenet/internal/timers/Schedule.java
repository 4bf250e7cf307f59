package dev.tenet.internal.timers;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The ticks of a recurring event. Immutable and thread-safe. */
public interface Schedule {
  /**
   * Ticks at {@code anchor + k * period} for every k from 1.
   *
   * @throws IllegalArgumentException unless the period is positive
   */
  static Schedule every(Instant anchor, Duration period) {
    return new PeriodicSchedule(anchor, period);
  }

  /**
   * Ticks by five Unix fields, or six or seven Quartz fields, each with its own weekday numbers.
   *
   * <p>A time of day that daylight saving skips ticks when the gap ends, and one that it repeats
   * ticks the first time only. A schedule that covers every hour runs through both.
   *
   * @throws IllegalArgumentException naming the field at fault
   */
  static Schedule cron(String text, ZoneId zone) {
    return new CronSchedule(CronPattern.of(text), zone.getRules());
  }

  /** Whether it states a pace, such as every ten minutes, rather than times of day. */
  boolean isPace();

  /** Returns the first tick strictly after the time, or null if there is none. */
  @Nullable Instant nextAfter(Instant time);

  /** Returns the last tick from {@code from} to {@code to}, both included, or null. */
  @Nullable Instant latestBetween(Instant from, Instant to);
}
