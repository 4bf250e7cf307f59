package dev.tenet.internal.cli.output;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  private static String escape(char control) {
    return switch (control) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> String.format(Locale.ROOT, "\\u%04X", (int) control);
    };
  }
}
