package dev.tenet.internal.engine.api.importing.cells;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.internal.engine.api.importing.files.BadInput;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the dates and timestamps of one column apart. */
final class TimestampParts {
  /** The parts that a cell spells out. */
  record Stamp(LocalDate day, @Nullable LocalTime time, @Nullable ZoneId zone) {}

  private static final String TIME =
      "(?:(?:T|,?\\h++)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
          + "(?:\\h?(?<half>[AP])M)?(?:\\h?(?<offset>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d(?::\\d\\d)?)?))?)?";
  private static final Pattern YEAR_FIRST =
      form("(?<year>\\d{4}|[-+]\\d{4,9})(?<gap>[-/.])(?<month>\\d\\d?)\\k<gap>(?<day>\\d\\d?)");
  private static final Pattern YEAR_LAST =
      form("(?<left>\\d\\d?)(?<gap>[-/.])(?<right>\\d\\d?)\\k<gap>(?<year>\\d{4})");
  private static final List<Pattern> WITH_NAME =
      List.of(
          form("(?<day>\\d\\d?)[- ](?<month>[a-z]{3,9})[- ](?<year>\\d{4})"),
          form("(?<month>[a-z]{3,9}) (?<day>\\d\\d?),? (?<year>\\d{4})"));

  private final Convention order = new Convention("the day first", "the month first");
  private final @Nullable DatePattern pattern;

  TimestampParts(@Nullable DatePattern pattern) {
    this.pattern = pattern;
    if (pattern != null && pattern.text().matches("[^yu]*[dM].*")) {
      order.decide(pattern.text().matches("[^M]*d.*"), "--date-format has");
    }
  }

  private static Pattern form(String date) {
    return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
  }

  Stamp parse(String text) {
    try {
      return pattern != null && pattern.fits(text)
          ? of(pattern.formatter().parse(text))
          : usual(text);
    } catch (DateTimeException e) {
      throw new BadInput(quote(text) + " is not a day or time that exists");
    }
  }

  private static Stamp of(TemporalAccessor parsed) {
    ZoneId offset = parsed.query(TemporalQueries.offset());
    return new Stamp(
        LocalDate.from(parsed),
        parsed.query(TemporalQueries.localTime()),
        offset != null ? offset : parsed.query(TemporalQueries.zoneId()));
  }

  private Stamp usual(String text) {
    Matcher parts = YEAR_FIRST.matcher(text);
    if (parts.matches()) {
      return stamp(parts, number(parts, "month"), number(parts, "day"));
    }
    if (parts.usePattern(YEAR_LAST).matches()) {
      return yearLast(parts, text);
    }
    for (Pattern form : WITH_NAME) {
      if (parts.usePattern(form).matches()) {
        for (Month month : Month.values()) {
          if (month.name().startsWith(parts.group("month").toUpperCase(Locale.ROOT))) {
            return stamp(parts, month.getValue(), number(parts, "day"));
          }
        }
      }
    }
    throw new BadInput(quote(text) + advice(text));
  }

  private Stamp yearLast(Matcher parts, String text) {
    int left = number(parts, "left");
    int right = number(parts, "right");
    Boolean dayFirst = order.usesFirst();
    if (left > 12 || right > 12 || left == right) {
      Stamp stamp = stamp(parts, Math.min(left, right), Math.max(left, right));
      if (left != right) {
        order.observe(left > right, text);
      }
      return stamp;
    }
    if (dayFirst == null) {
      String gap = parts.group("gap");
      throw new Undecided(
          quote(text)
              + " is ambiguous: the day or the month may come first, and nothing in the column settles which; give --date-format "
              + String.join(gap, "dd", "MM", "yyyy")
              + " or "
              + String.join(gap, "MM", "dd", "yyyy"));
    }
    return dayFirst ? stamp(parts, right, left) : stamp(parts, left, right);
  }

  private static Stamp stamp(Matcher parts, int month, int day) {
    LocalDate date = LocalDate.of(number(parts, "year"), month, day);
    if (parts.group("hour") == null) {
      return new Stamp(date, null, null);
    }
    int hour = number(parts, "hour");
    String half = parts.group("half");
    if (half != null) {
      if (hour < 1 || hour > 12) {
        throw new DateTimeException("no such hour");
      }
      hour = hour % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
    }
    String fraction = parts.group("fraction");
    int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
    String offset = parts.group("offset");
    return new Stamp(
        date,
        LocalTime.of(hour, number(parts, "minute"), number(parts, "second"), nanos),
        offset == null ? null : ZoneId.of(offset.toUpperCase(Locale.ROOT)));
  }

  private static int number(Matcher parts, String name) {
    String digits = parts.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private String advice(String text) {
    if (text.matches("\\d\\d?[-/. ]\\w{1,9}[-/. ]\\d\\d(\\D.*)?")) {
      return " leaves the century open; write the year with four digits";
    }
    if (text.matches("\\d{5}([.,]\\d+)?")) {
      return " looks like a spreadsheet's number for a date; format the column as dates and save it again";
    }
    if (pattern != null) {
      return " fits neither " + quote(pattern.text()) + " nor the ISO form";
    }
    return " is not a date or timestamp, such as 2026-03-25 or 2026-03-25T17:00:00Z; "
        + (text.chars().noneMatch(Character::isDigit)
            ? "if it stands for no value, say so (--null)"
            : "for another form give its pattern (--date-format)");
  }
}
