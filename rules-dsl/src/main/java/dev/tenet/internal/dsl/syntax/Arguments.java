package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.Suggestions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.UnsupportedTemporalTypeException;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Reads the texts that built-in functions take, both when a literal is checked and when a call
 * runs. A bad one throws {@link IllegalArgumentException}.
 */
public final class Arguments {
  /** The periods of {@code startOf} and {@code endOf}. */
  public enum Unit {
    WEEK,
    MONTH,
    QUARTER,
    YEAR
  }

  private static final int LONGEST_PATTERN = 1_000;
  private static final int MOST_SHOWN = 200;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,9})?");
  private static final Pattern TIME_LIKE = Pattern.compile("\\d.*");
  private static final List<String> MODES =
      List.of("halfUp", "halfEven", "halfDown", "up", "down", "ceiling", "floor");
  private static final List<String> UNITS = List.of("week", "month", "quarter", "year");

  private Arguments() {}

  public static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      String near =
          name.length() > MOST_SHOWN
              ? null
              : Suggestions.nearest(name, new TreeSet<>(ZoneId.getAvailableZoneIds()));
      throw new IllegalArgumentException(
          "there is no time zone "
              + shown(name)
              + (near == null
                  ? "; name a region, such as Europe/Oslo"
                  : "; did you mean '" + near + "'?"),
          e);
    }
  }

  /** No zone's name starts with a digit. */
  public static boolean isTimeOfDay(String text) {
    return TIME_LIKE.matcher(text).matches();
  }

  public static LocalTime timeOfDay(String text) {
    try {
      return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(shown(text) + " is not a time of day such as 09:30", e);
    }
  }

  public static RoundingMode mode(String name) {
    return RoundingMode.valueOf(
        oneOf(name, MODES, "a rounding mode")
            .replaceAll("(?=[A-Z])", "_")
            .toUpperCase(Locale.ROOT));
  }

  public static Unit unit(String name) {
    return Unit.valueOf(oneOf(name, UNITS, "a unit").toUpperCase(Locale.ROOT));
  }

  public static LocalDate date(long year, long month, long day) {
    try {
      return LocalDate.of(Math.toIntExact(year), Math.toIntExact(month), Math.toIntExact(day));
    } catch (DateTimeException | ArithmeticException e) {
      throw new IllegalArgumentException(
          "there is no date with the year " + year + ", month " + month + " and day " + day, e);
    }
  }

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text.strip()).matches();
  }

  public static BigDecimal number(String text) {
    if (!isNumber(text)) {
      throw new IllegalArgumentException(shown(text) + " is not a number such as 12 or -0.5");
    }
    return new BigDecimal(text.strip());
  }

  /** It is new each time, since it is not thread-safe. */
  public static DecimalFormat numberPattern(String pattern) {
    return pattern(
        pattern,
        "#,##0.00",
        () -> new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)));
  }

  /** The root locale has no full names of months. */
  public static DateTimeFormatter timePattern(String pattern) {
    return pattern(pattern, "yyyy-MM-dd", () -> DateTimeFormatter.ofPattern(pattern, Locale.US));
  }

  /** A date has no hours, for instance. */
  public static void requireFit(String pattern, TemporalAccessor example) {
    DateTimeFormatter formatter = timePattern(pattern);
    try {
      formatter.formatTo(example, new StringBuilder());
    } catch (UnsupportedTemporalTypeException e) {
      throw new IllegalArgumentException(
          shown(pattern) + " has a part that a date lacks; convert that with instant(x)", e);
    } catch (DateTimeException dependsOnTheValue) {
      return;
    }
  }

  private static <T> T pattern(String pattern, String example, Supplier<T> reader) {
    if (pattern.length() > LONGEST_PATTERN) {
      throw new IllegalArgumentException(
          "a pattern has at most " + LONGEST_PATTERN + " characters");
    }
    try {
      return reader.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          shown(pattern) + " is not a pattern such as " + example + ": " + e.getMessage(), e);
    }
  }

  private static String oneOf(String word, List<String> words, String what) {
    if (!words.contains(word)) {
      throw new IllegalArgumentException(
          shown(word) + " is not " + what + "; expected one of: " + String.join(", ", words));
    }
    return word;
  }

  private static String shown(String text) {
    return "'" + (text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text) + "'";
  }
}
