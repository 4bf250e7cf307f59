package dev.tenet.internal.engine.program.functions;

import dev.tenet.internal.dsl.model.CatalogTypes;
import dev.tenet.internal.dsl.syntax.Arguments;
import dev.tenet.internal.dsl.syntax.TimeText;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Dates, instants and wall clocks. */
final class Calendars {
  private Calendars() {}

  /** Takes a date, an instant or ISO text. */
  static ZonedDateTime zoned(Object value, ZoneId zone) {
    try {
      return value instanceof LocalDate date
          ? date.atStartOfDay(zone)
          : (value instanceof String text ? TimeText.instant(text, zone) : (Instant) value)
              .atZone(zone);
    } catch (DateTimeException e) {
      throw Refusal.error(
          Text.brief(value)
              + " is not a date such as 2026-01-31, or an instant such as 2026-01-31T09:00:00Z");
    }
  }

  /** A date is itself in every zone, even one that skipped it. */
  static LocalDate date(Object value, ZoneId zone) {
    return value instanceof LocalDate date ? date : zoned(value, zone).toLocalDate();
  }

  static Struct local(Object point, ZoneId zone) {
    ZonedDateTime time = zoned(point, zone);
    return Struct.of(
        CatalogTypes.LOCAL_TIME.names(),
        time.toLocalDate(),
        (long) time.getYear(),
        (long) time.getMonthValue(),
        (long) time.getDayOfMonth(),
        (long) time.getDayOfWeek().getValue(),
        (long) time.getHour(),
        (long) time.getMinute(),
        (long) time.getSecond());
  }

  /** With no zone after it, the text may itself be the zone. */
  static Instant at(LocalDate day, String text, @Nullable String zone, ZoneId schemaZone) {
    return zone == null && !Arguments.isTimeOfDay(text)
        ? day.atStartOfDay(Arguments.zone(text)).toInstant()
        : day.atTime(Arguments.timeOfDay(text))
            .atZone(zone == null ? schemaZone : Arguments.zone(zone))
            .toInstant();
  }

  static Object plus(Object point, long amount, ChronoUnit unit, ZoneId zone) {
    try {
      return point instanceof LocalDate date
          ? date.plus(amount, unit)
          : zoned(point, zone).plus(amount, unit).toInstant();
    } catch (DateTimeException | ArithmeticException e) {
      throw Refusal.error(
          "overflow: "
              + amount
              + " "
              + unit.name().toLowerCase(Locale.ROOT)
              + " after "
              + point
              + " is out of range");
    }
  }

  static long between(Object from, Object to, ChronoUnit unit, ZoneId zone) {
    // A day need not start at midnight, and two dates are still whole days apart.
    return from instanceof LocalDate a && to instanceof LocalDate b
        ? unit.between(a, b)
        : unit.between(zoned(from, zone).toLocalDateTime(), zoned(to, zone).toLocalDateTime());
  }

  static LocalDate startOf(LocalDate day, Arguments.Unit unit) {
    return switch (unit) {
      case WEEK -> day.with(DayOfWeek.MONDAY);
      case MONTH -> day.withDayOfMonth(1);
      case QUARTER -> day.with(IsoFields.DAY_OF_QUARTER, 1);
      case YEAR -> day.withDayOfYear(1);
    };
  }

  static LocalDate endOf(LocalDate day, Arguments.Unit unit) {
    return switch (unit) {
      case WEEK -> day.with(DayOfWeek.SUNDAY);
      case MONTH -> day.with(TemporalAdjusters.lastDayOfMonth());
      case QUARTER -> startOf(day, unit).plusMonths(2).with(TemporalAdjusters.lastDayOfMonth());
      case YEAR -> day.with(TemporalAdjusters.lastDayOfYear());
    };
  }
}
