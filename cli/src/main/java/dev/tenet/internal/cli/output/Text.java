package dev.tenet.internal.cli.output;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words for values. */
public final class Text {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  /** Also the marks that reverse the direction of the text after them. */
  private static final Pattern DISTURBING =
      Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\t\n\r]]|\r(?!\n)");

  private Text() {}

  /** Text that may have tabs and lines, but cannot command a terminal. JSON stays the same JSON. */
  public static String harmless(String text) {
    return escaped(text, DISTURBING);
  }

  /** A number with its noun. */
  public static String count(long number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  /**
   * Text whose control characters are escaped, so that it cannot disturb a terminal or a reader of
   * lines.
   */
  public static String oneLine(String text) {
    return escaped(text, CONTROL);
  }

  private static String escaped(String text, Pattern characters) {
    return characters
        .matcher(text)
        .replaceAll(match -> Matcher.quoteReplacement(escape(match.group().charAt(0))));
  }

  /** A value without quotes around it; text inside a collection or record has them. */
  static String of(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof Duration duration) {
      return of(duration);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(Text::nested).collect(joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> parts) {
      return parts.entrySet().stream()
          .map(part -> part.getKey() + " = " + nested(part.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    return String.valueOf(value);
  }

  private static String of(Duration duration) {
    Duration size = duration.abs();
    BigDecimal millis = BigDecimal.valueOf(size.toNanosPart(), 6).stripTrailingZeros();
    String parts =
        part(size.toDays(), "d")
            + part(size.toHoursPart(), "h")
            + part(size.toMinutesPart(), "m")
            + part(size.toSecondsPart(), "s")
            + (millis.signum() == 0 ? "" : millis.toPlainString() + "ms");
    return parts.isEmpty() ? "0s" : (duration.isNegative() ? "-" : "") + parts;
  }

  private static String part(long amount, String unit) {
    return amount == 0 ? "" : amount + unit;
  }

  private static String nested(@Nullable Object value) {
    return value instanceof String text
        ? "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"
        : of(value);
  }

  private static String escape(char control) {
    return switch (control) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> String.format(Locale.ROOT, "\\u%04X", (int) control);
    };
  }
}
