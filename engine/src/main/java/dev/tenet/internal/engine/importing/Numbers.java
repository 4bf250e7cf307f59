package dev.tenet.internal.engine.importing;

import static dev.tenet.internal.engine.importing.BadInput.quote;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers exactly, or not at all. */
final class Numbers {
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+(\\.0+)?");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.000");
  // The bound on the exponent keeps a short cell from becoming a billion digits.
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,3})?");

  private Numbers() {}

  static Long integer(String text) {
    if (MAYBE_THOUSANDS.matcher(text).matches()) {
      throw new BadInput(
          quote(text) + " is ambiguous: the point may separate thousands; write the digits alone");
    }
    if (!WHOLE.matcher(text).matches()) {
      throw bad(text, "a whole number");
    }
    try {
      return new BigDecimal(text).longValueExact();
    } catch (ArithmeticException e) {
      throw new BadInput(quote(text) + " does not fit the 64 bits of an int");
    }
  }

  static BigDecimal decimal(String text) {
    if (!NUMBER.matcher(text).matches()) {
      throw bad(text, "a number");
    }
    BigDecimal value = new BigDecimal(text);
    return value.scale() < 0 ? value.setScale(0) : value;
  }

  static Double floating(String text) {
    double value = decimal(text).doubleValue();
    if (Double.isInfinite(value)) {
      throw new BadInput(quote(text) + " is too large for a double");
    }
    return value;
  }

  private static BadInput bad(String text, String wanted) {
    String advice = "";
    if (text.contains(",")) {
      advice =
          "; a comma may mark decimals or thousands, so write a decimal point and no separators";
    } else if (text.chars().noneMatch(Character::isDigit)) {
      advice = "; if it stands for no value, say so (--null)";
    }
    return new BadInput(quote(text) + " is not " + wanted + advice);
  }
}
