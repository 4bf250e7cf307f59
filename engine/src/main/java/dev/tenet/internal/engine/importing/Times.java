package dev.tenet.internal.engine.importing;

import static dev.tenet.internal.engine.importing.BadInput.quote;

import dev.tenet.internal.dsl.syntax.Durations;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads dates, timestamps and durations. */
final class Times {
  private static final DateTimeFormatter ISO =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .optionalStart()
          .parseLenient()
          .appendOffset("+HH", "Z")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  /** The parts that a cell spells out. */
  private record Stamp(LocalDate day, @Nullable LocalTime time, @Nullable ZoneId zone) {}

  private final ZoneId zone;
  private final @Nullable DatePattern pattern;

  Times(ZoneId zone, @Nullable DatePattern pattern) {
    this.zone = zone;
    this.pattern = pattern;
  }

  LocalDate date(String text) {
    Stamp stamp = parse(text);
    boolean midnight = stamp.time() == null || stamp.time().equals(LocalTime.MIDNIGHT);
    if (midnight && stamp.zone() == null) {
      return stamp.day();
    }
    Instant instant = instant(text, stamp);
    LocalDate here = LocalDate.ofInstant(instant, zone);
    if (here.atStartOfDay(zone).toInstant().equals(instant)
        || (midnight && here.equals(stamp.day()))) {
      return here;
    }
    throw new BadInput(quote(text) + " is not a date: it is not at midnight in " + zone);
  }

  Instant instant(String text) {
    return instant(text, parse(text));
  }

  private Instant instant(String text, Stamp stamp) {
    ZoneId in = stamp.zone() == null ? zone : stamp.zone();
    if (stamp.time() == null) {
      return stamp.day().atStartOfDay(in).toInstant();
    }
    LocalDateTime local = stamp.day().atTime(stamp.time());
    List<ZoneOffset> offsets = in.getRules().getValidOffsets(local);
    if (offsets.size() != 1) {
      String cause =
          offsets.isEmpty()
              ? " does not exist in " + in + ", where the clocks go forward"
              : " occurs twice in " + in + ", where the clocks go back";
      throw new BadInput(quote(text) + cause + "; add its offset");
    }
    return local.toInstant(offsets.get(0));
  }

  private Stamp parse(String text) {
    try {
      TemporalAccessor parsed =
          pattern != null && pattern.fits(text)
              ? pattern.formatter().parse(text)
              : ISO.parse(text.replaceFirst(" ", "T"));
      ZoneId offset = parsed.query(TemporalQueries.offset());
      return new Stamp(
          LocalDate.from(parsed),
          parsed.query(TemporalQueries.localTime()),
          offset != null ? offset : parsed.query(TemporalQueries.zoneId()));
    } catch (DateTimeException e) {
      // Only text of the right shape gets as far as a cause.
      if (e.getCause() != null) {
        throw new BadInput(quote(text) + " is not a day or time that exists");
      }
      throw new BadInput(
          quote(text)
              + (pattern == null
                  ? " is not an ISO date or timestamp, such as 2026-03-25 or 2026-03-25T17:00:00Z; for another form give its pattern (--date-format), such as dd/MM/yyyy"
                  : " fits neither " + quote(pattern.text()) + " nor the ISO form"));
    }
  }

  static Duration duration(String text) {
    Duration duration = Durations.parse(text);
    try {
      return duration != null ? duration : Duration.parse(text);
    } catch (DateTimeParseException e) {
      throw new BadInput(quote(text) + " is not a duration, such as 90m, 3d or PT1H30M");
    }
  }
}
