package dev.tenet.internal.timers;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.quartz.CronExpression;

/**
 * The local times that a cron text matches. Quartz computes them in UTC, where it cannot trip over
 * daylight saving, and computes days apart from times, because with {@code W} it skips times.
 *
 * @param times matches the times of day, on any day
 * @param days each matches midnight of some of the days
 * @param everyHour whether no hour of the day is left out
 * @param interval whether it states a pace of an hour or less, rather than times of day
 */
record CronPattern(
    CronExpression times, List<CronExpression> days, boolean everyHour, boolean interval) {
  private static final int MAX_CACHED = 1024;
  private static final Map<String, CronPattern> CACHE = new ConcurrentHashMap<>();
  private static final LocalDate ANY_DAY = LocalDate.of(2000, 1, 1);

  static CronPattern of(String text) {
    CronPattern pattern = CACHE.get(text);
    if (pattern == null) {
      pattern = CronParser.parse(text);
      if (CACHE.size() >= MAX_CACHED) {
        CACHE.clear();
      }
      CACHE.put(text, pattern);
    }
    return pattern;
  }

  /** The first match at or after a whole second. */
  @Nullable LocalDateTime firstFrom(LocalDateTime start) {
    LocalDate today = start.toLocalDate();
    LocalDate day = firstDayFrom(today);
    if (today.equals(day)) {
      LocalDateTime time = firstFrom(times, ANY_DAY.atTime(start.toLocalTime()));
      if (time != null && time.toLocalDate().equals(ANY_DAY)) {
        return today.atTime(time.toLocalTime());
      }
      day = firstDayFrom(today.plusDays(1));
    }
    LocalDateTime time = firstFrom(times, ANY_DAY.atStartOfDay());
    return day == null || time == null ? null : day.atTime(time.toLocalTime());
  }

  private @Nullable LocalDate firstDayFrom(LocalDate start) {
    LocalDateTime midnight = start.atStartOfDay();
    LocalDateTime first = null;
    for (CronExpression expression : days) {
      // Asked on Monday the 16th, Quartz forgets that 15W fell on it, so ask from earlier.
      boolean nearestWeekday = expression.getCronExpression().contains("W");
      LocalDateTime day = firstFrom(expression, midnight.minusDays(nearestWeekday ? 2 : 0));
      while (day != null && day.isBefore(midnight)) {
        day = firstFrom(expression, day.plusDays(1));
      }
      if (day != null && (first == null || day.isBefore(first))) {
        first = day;
      }
    }
    return first == null ? null : first.toLocalDate();
  }

  private static @Nullable LocalDateTime firstFrom(CronExpression expression, LocalDateTime start) {
    Date next = expression.getTimeAfter(Date.from(start.minusSeconds(1).toInstant(ZoneOffset.UTC)));
    return next == null ? null : LocalDateTime.ofInstant(next.toInstant(), ZoneOffset.UTC);
  }
}
