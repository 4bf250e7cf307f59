package dev.tenet.internal.engine.api.importing.cells;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.ImportException;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.stream.Stream;

/** The user's own form of dates and timestamps. */
public record DatePattern(String text, DateTimeFormatter formatter) {
  // In the last century and in the afternoon, so that 'yy' and a lone 'hh' fail to read it back.
  private static final ZonedDateTime SAMPLE =
      ZonedDateTime.of(1987, 3, 25, 17, 0, 0, 0, ZoneId.of("UTC"));

  /** Refuses a pattern that would have to guess some part of a value. */
  public static DatePattern of(String text) {
    DateTimeFormatter formatter;
    try {
      formatter =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(text)
              .parseDefaulting(ChronoField.ERA, 1)
              .toFormatter(Locale.US)
              .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw new ImportException(
          "the date format " + quote(text) + " is not valid: " + e.getMessage());
    }
    if (!readsBack(formatter)) {
      throw new ImportException(
          "the date format "
              + quote(text)
              + " leaves part of a date or time open; write yyyy for the year, MM for the month, dd for the day and HH:mm for the time");
    }
    return new DatePattern(text, formatter);
  }

  private static boolean readsBack(DateTimeFormatter formatter) {
    try {
      TemporalAccessor parsed = formatter.parse(formatter.format(SAMPLE));
      LocalTime time = parsed.query(TemporalQueries.localTime());
      boolean wholeTime =
          time == null
              ? Stream.of(ChronoField.values())
                  .noneMatch(field -> field.isTimeBased() && parsed.isSupported(field))
              : time.equals(SAMPLE.toLocalTime());
      return wholeTime && SAMPLE.toLocalDate().equals(parsed.query(TemporalQueries.localDate()));
    } catch (DateTimeException e) {
      return false;
    }
  }

  /** Whether a cell has this shape, even if it names a day that does not exist. */
  boolean fits(String cell) {
    ParsePosition position = new ParsePosition(0);
    return formatter.parseUnresolved(cell, position) != null
        && position.getIndex() == cell.length();
  }
}
