package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.syntax.TimeText;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Powers;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.AbstractList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The built-in functions on numbers, text and time, for arguments that are not null. */
final class Functions {
  private static final int LONGEST_RANGE = 10_000_000;

  private Functions() {}

  static UnaryOperator<Object> unary(Op op, ZoneId zone) {
    return switch (op) {
      case NEGATE -> Arithmetic::negate;
      case ABS -> Arithmetic::abs;
      case FLOOR -> x -> Arithmetic.toWhole(x, RoundingMode.FLOOR);
      case CEIL -> x -> Arithmetic.toWhole(x, RoundingMode.CEILING);
      case SQRT -> x -> Arithmetic.finite(Math.sqrt((Double) x));
      case LENGTH -> x -> ((String) x).codePoints().count();
      case LOWER -> x -> Text.bounded(((String) x).toLowerCase(Locale.ROOT));
      case UPPER -> x -> Text.bounded(((String) x).toUpperCase(Locale.ROOT));
      case TRIM -> x -> ((String) x).strip();
      case TEXT -> Text::plain;
      case DATE -> x -> zoned(x, zone).toLocalDate();
      case INSTANT -> x -> zoned(x, zone).toInstant();
      case YEAR -> x -> (long) zoned(x, zone).getYear();
      case MONTH -> x -> (long) zoned(x, zone).getMonthValue();
      case DAY -> x -> (long) zoned(x, zone).getDayOfMonth();
      default -> throw new IllegalArgumentException(op + " does not take one argument");
    };
  }

  static BinaryOperator<Object> binary(Op op, ZoneId zone) {
    return switch (op) {
      case POW -> Powers::pow;
      case ROUND -> (x, places) -> Arithmetic.round(x, (Long) places);
      case STARTS_WITH -> (text, start) -> ((String) text).startsWith((String) start);
      case CONTAINS -> (text, part) -> ((String) text).contains((String) part);

      case YEARS ->
          (from, to) ->
              ChronoUnit.YEARS.between(
                  zoned(from, zone).toLocalDateTime(), zoned(to, zone).toLocalDateTime());
      case PLUS_MONTHS -> (x, months) -> plusMonths(x, (Long) months, zone);
      default -> throw new IllegalArgumentException(op + " does not take two arguments");
    };
  }

  private static Object plusMonths(Object point, long months, ZoneId zone) {
    try {
      return point instanceof LocalDate date
          ? date.plusMonths(months)
          : zoned(point, zone).plusMonths(months).toInstant();
    } catch (DateTimeException | ArithmeticException e) {
      throw Refusal.error("overflow: " + months + " months after " + point + " is out of range");
    }
  }

  private static ZonedDateTime zoned(Object value, ZoneId zone) {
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

  static List<Long> range(long from, long to) {
    long size = to <= from ? 0 : to - from;
    if (size < 0 || size > LONGEST_RANGE) {
      throw Refusal.error(
          "the range from " + from + " to " + to + " has more than " + LONGEST_RANGE + " elements");
    }
    return new AbstractList<>() {
      @Override
      public Long get(int index) {
        return from + Objects.checkIndex(index, size());
      }

      @Override
      public int size() {
        return (int) size;
      }
    };
  }
}
