package dev.tenet.internal.dsl.syntax;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;

/** Reads ISO dates and times. Bad text throws {@link DateTimeException}. */
public final class TimeText {
  private TimeText() {}

  /** A time with no offset is in {@code zone}, and a date alone means the start of that day. */
  public static Instant instant(String text, ZoneId zone) {
    String iso = text.strip().replace(' ', 'T');
    if (iso.indexOf('T') < 0) {
      return LocalDate.parse(iso).atStartOfDay(zone).toInstant();
    }
    return DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from)
            instanceof ZonedDateTime zoned
        ? zoned.toInstant()
        : LocalDateTime.parse(iso).atZone(zone).toInstant();
  }
}
