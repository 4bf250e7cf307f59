package dev.tenet.internal.engine.program.functions;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Counts weekdays that are no holidays. It numbers all weekdays in a row, so its cost follows the
 * holidays and not the days.
 */
final class BusinessDays {
  private static final int WEEK = 7;
  private static final int WEEKDAYS = 5;

  /** Any Monday will do. */
  private static final LocalDate MONDAY = LocalDate.of(1970, 1, 5);

  private BusinessDays() {}

  static LocalDate plus(LocalDate day, long count, Collection<?> holidays) {
    if (count == 0) {
      return day;
    }
    int direction = Long.signum(count);
    long start = count > 0 ? number(day.plusDays(1)) - 1 : number(day);
    long target = Math.addExact(start, count);
    NavigableSet<Long> closed = numbers(holidays);
    for (long holiday :
        count > 0 ? closed.tailSet(start, false) : closed.headSet(start, false).descendingSet()) {
      if (Long.compare(holiday, target) == direction) {
        break;
      }
      target = Math.addExact(target, direction);
    }
    return MONDAY
        .plusWeeks(Math.floorDiv(target, WEEKDAYS))
        .plusDays(Math.floorMod(target, WEEKDAYS));
  }

  static long between(LocalDate from, LocalDate to, Collection<?> holidays) {
    return !from.isBefore(to)
        ? 0
        : number(to) - number(from) - numbers(holidays).subSet(number(from), number(to)).size();
  }

  /** That of the first weekday from this day on. */
  private static long number(LocalDate day) {
    long days = ChronoUnit.DAYS.between(MONDAY, day);
    return Math.floorDiv(days, WEEK) * WEEKDAYS + Math.min(Math.floorMod(days, WEEK), WEEKDAYS);
  }

  private static NavigableSet<Long> numbers(Collection<?> holidays) {
    NavigableSet<Long> numbers = new TreeSet<>();
    for (Object holiday : holidays) {
      if (holiday instanceof LocalDate day && day.getDayOfWeek().getValue() <= WEEKDAYS) {
        numbers.add(number(day));
      }
    }
    return numbers;
  }
}
