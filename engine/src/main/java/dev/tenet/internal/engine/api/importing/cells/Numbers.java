package dev.tenet.internal.engine.api.importing.cells;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.internal.engine.api.importing.files.BadInput;
import dev.tenet.internal.engine.api.importing.files.Datum;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one column exactly, or not at all. */
final class Numbers {

  private static final Pattern DIGITS = Pattern.compile("-?\\d{1,18}");
  private static final Pattern WITH_POINT = form("\\.", ",");
  private static final Pattern WITH_COMMA = form(",", "\\.");
  private static final Pattern NOT_OF_NUMBER = Pattern.compile("[^-+.\\deE]");

  /** The first way is the decimal point. */
  final Convention mark = new Convention("a decimal point", "a decimal comma");

  Numbers(@Nullable Character given) {
    if (given != null) {
      mark.decide(given == '.', "--decimal-mark gives");
    }
  }

  private static Pattern form(String mark, String separator) {
    String grouped =
        "[1-9]\\d{0,2}+(?:(?:" + separator + "\\d{3})++|(?:[\\h&&[^\t]]\\d{3})++|(?:['’]\\d{3})++)";
    String inLakhs = "[1-9]\\d?(?:,\\d\\d(?=,))++,\\d{3}";
    String whole = "(?:\\d++|" + grouped + (separator.equals(",") ? "|" + inLakhs : "") + ")";
    // The bound on the exponent keeps a short cell from becoming a billion digits.
    return Pattern.compile(
        "[-+−]?(?:" + whole + "(?:" + mark + "\\d*+)?|" + mark + "\\d++)(?:[eE][-+]?\\d{1,3})?");
  }

  /** A {@code literal} is a JSON number, which has a decimal point whatever the column. */
  Long integer(String text, boolean literal) {
    if (DIGITS.matcher(text).matches()) {
      return Long.valueOf(text);
    }
    BigDecimal value = read(text, literal, "a whole number", false);
    if (!literal && text.matches(".*[eE].*")) {
      throw new BadInput(
          quote(text)
              + " is not a whole number as written; a spreadsheet may have dropped its last digits");
    }
    if (value.remainder(BigDecimal.ONE).signum() != 0) {
      throw new BadInput(quote(text) + " is not a whole number");
    }
    try {
      return value.longValueExact();
    } catch (ArithmeticException e) {
      throw new BadInput(quote(text) + " does not fit the 64 bits of an int");
    }
  }

  /** With {@code pointIsUsual}, 1.234 has a decimal point unless its column says otherwise. */
  BigDecimal decimal(String text, boolean literal, boolean pointIsUsual) {
    BigDecimal value = read(text, literal, "a number", pointIsUsual);
    return value.scale() < 0 ? value.setScale(0) : value;
  }

  Double floating(String text, boolean literal, boolean pointIsUsual) {
    BigDecimal exact = read(text, literal, "a number", pointIsUsual);
    double value = exact.doubleValue();
    if (Double.isInfinite(value) || (value == 0 && exact.signum() != 0)) {
      throw new BadInput(
          quote(text) + " is too " + (value == 0 ? "small" : "large") + " for a double");
    }
    return value;
  }

  private BigDecimal read(String text, boolean literal, String wanted, boolean pointIsUsual) {
    if (text.length() > Datum.LONGEST_NUMBER) {
      throw new BadInput(quote(text) + " has too many digits");
    }
    boolean point = WITH_POINT.matcher(text).matches();
    boolean comma = !literal && WITH_COMMA.matcher(text).matches();
    if (!point && !comma) {
      throw new BadInput(
          quote(text)
              + " is not "
              + wanted
              + NumberAdvice.on(
                  text,
                  part ->
                      WITH_POINT.matcher(part).matches() || WITH_COMMA.matcher(part).matches()));
    }
    if (point != comma && !literal) {
      mark.observe(point, text);
    } else if (comma && (text.contains(".") || text.contains(","))) {
      Boolean decided = mark.usesFirst();
      if (decided == null && !(pointIsUsual && text.contains("."))) {
        throw new Undecided(
            quote(text)
                + " is ambiguous: the "
                + (text.contains(",") ? "comma" : "point")
                + " may mark decimals or thousands, and nothing in the column settles which; give --decimal-mark point or --decimal-mark comma");
      }
      point = decided == null || decided;
    }
    String plain = (point ? text : text.replace(".", "").replace(',', '.')).replace('−', '-');
    return new BigDecimal(NOT_OF_NUMBER.matcher(plain).replaceAll(""));
  }
}
