package dev.tenet.internal.engine.program.functions;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.syntax.Arguments;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Powers;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.AbstractList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the code of each built-in function. */
public final class Functions {
  /**
   * Takes the arguments that were given. It throws {@link IllegalArgumentException} or {@link
   * DateTimeException} for bad ones.
   */
  @FunctionalInterface
  public interface Code {
    @Nullable Object apply(Object[] arguments);
  }

  private static final int LONGEST_RANGE = 10_000_000;

  private Functions() {}

  /** {@code zone} is the schema's. */
  public static Code of(Op op, ZoneId zone) {
    return switch (op) {
      case RANGE -> x -> range((Long) x[0], (Long) x[1]);
      case NEGATE -> x -> Arithmetic.negate(x[0]);
      case ABS -> x -> Arithmetic.abs(x[0]);
      case FLOOR -> x -> Arithmetic.toWhole(x[0], RoundingMode.FLOOR);
      case CEIL -> x -> Arithmetic.toWhole(x[0], RoundingMode.CEILING);
      case SQRT -> x -> Arithmetic.finite(Math.sqrt((Double) x[0]));
      case POW -> x -> Powers.pow(x[0], x[1]);
      case ROUND ->
          x ->
              Arithmetic.round(
                  x[0],
                  (Long) x[1],
                  x.length > 2 ? Arguments.mode((String) x[2]) : RoundingMode.HALF_UP);
      case INT -> x -> Amounts.whole(x[0]);
      case DECIMAL -> x -> Amounts.decimal(x[0]);
      case DOUBLE -> x -> Amounts.floating(x[0]);
      case ALLOCATE -> x -> Amounts.allocate(x[0], (Collection<?>) x[1]);
      case FORMAT ->
          x ->
              x[0] instanceof Number
                  ? Arguments.numberPattern((String) x[1]).format(x[0])
                  : Arguments.timePattern((String) x[1])
                      .format(x[0] instanceof LocalDate day ? day : Calendars.zoned(x[0], zone));
      default -> onText(op, zone);
    };
  }

  private static Code onText(Op op, ZoneId zone) {
    return switch (op) {
      case TEXT -> x -> Text.plain(x[0]);
      case LENGTH -> x -> Texts.length((String) x[0]);
      case LOWER -> x -> Text.bounded(((String) x[0]).toLowerCase(Locale.ROOT));
      case UPPER -> x -> Text.bounded(((String) x[0]).toUpperCase(Locale.ROOT));
      case TRIM -> x -> ((String) x[0]).strip();
      case STARTS_WITH -> x -> ((String) x[0]).startsWith((String) x[1]);
      case ENDS_WITH -> x -> ((String) x[0]).endsWith((String) x[1]);
      case CONTAINS -> x -> ((String) x[0]).contains((String) x[1]);
      case INDEX_OF -> x -> Texts.indexOf((String) x[0], (String) x[1]);
      case SUBSTRING ->
          x ->
              Texts.substring(
                  (String) x[0], (Long) x[1], x.length > 2 ? (Long) x[2] : Long.MAX_VALUE);
      case REPLACE -> x -> Texts.replace((String) x[0], (String) x[1], (String) x[2]);
      case SPLIT -> x -> Texts.split((String) x[0], (String) x[1]);
      case JOIN -> x -> Texts.join((Collection<?>) x[0], (String) x[1]);
      case PAD_LEFT -> x -> Text.bounded(padding(x) + x[0]);
      case PAD_RIGHT -> x -> Text.bounded(x[0] + padding(x));
      default -> onTime(op, zone);
    };
  }

  private static Code onTime(Op op, ZoneId zone) {
    return switch (op) {
      case DATE -> x -> Calendars.zoned(x[0], zone).toLocalDate();
      case DATE_IN -> x -> Calendars.date(x[0], zone(x, 1, zone));
      case DATE_OF -> x -> Arguments.date((Long) x[0], (Long) x[1], (Long) x[2]);
      case INSTANT -> x -> Calendars.zoned(x[0], zone).toInstant();
      case INSTANT_AT ->
          x ->
              Calendars.at(
                  (LocalDate) x[0], (String) x[1], x.length > 2 ? (String) x[2] : null, zone);
      case LOCAL -> x -> Calendars.local(x[0], zone(x, 1, zone));
      case YEAR -> x -> (long) Calendars.date(x[0], zone).getYear();
      case MONTH -> x -> (long) Calendars.date(x[0], zone).getMonthValue();
      case DAY -> x -> (long) Calendars.date(x[0], zone).getDayOfMonth();
      case WEEKDAY -> x -> (long) Calendars.date(x[0], zone).getDayOfWeek().getValue();
      case HOUR -> x -> (long) Calendars.zoned(x[0], zone).getHour();
      case MINUTE -> x -> (long) Calendars.zoned(x[0], zone).getMinute();
      case SECOND -> x -> (long) Calendars.zoned(x[0], zone).getSecond();
      case PLUS_DAYS -> x -> Calendars.plus(x[0], (Long) x[1], ChronoUnit.DAYS, zone(x, 2, zone));
      case PLUS_MONTHS ->
          x -> Calendars.plus(x[0], (Long) x[1], ChronoUnit.MONTHS, zone(x, 2, zone));
      case DAYS -> x -> Calendars.between(x[0], x[1], ChronoUnit.DAYS, zone);
      case MONTHS -> x -> Calendars.between(x[0], x[1], ChronoUnit.MONTHS, zone);
      case YEARS -> x -> Calendars.between(x[0], x[1], ChronoUnit.YEARS, zone);
      case START_OF -> x -> Calendars.startOf((LocalDate) x[0], Arguments.unit((String) x[1]));
      case END_OF -> x -> Calendars.endOf((LocalDate) x[0], Arguments.unit((String) x[1]));
      case PLUS_BUSINESS_DAYS -> x -> BusinessDays.plus((LocalDate) x[0], (Long) x[1], holidays(x));
      case BUSINESS_DAYS ->
          x -> BusinessDays.between((LocalDate) x[0], (LocalDate) x[1], holidays(x));
      default -> throw new IllegalArgumentException(op + " is no function on values");
    };
  }

  private static ZoneId zone(Object[] arguments, int place, ZoneId otherwise) {
    return arguments.length > place ? Arguments.zone((String) arguments[place]) : otherwise;
  }

  private static Collection<?> holidays(Object[] arguments) {
    return arguments.length > 2 ? (Collection<?>) arguments[2] : List.of();
  }

  private static String padding(Object[] arguments) {
    return Texts.padding(
        (String) arguments[0],
        (Long) arguments[1],
        arguments.length > 2 ? (String) arguments[2] : " ");
  }

  private static List<Long> range(long from, long to) {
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
