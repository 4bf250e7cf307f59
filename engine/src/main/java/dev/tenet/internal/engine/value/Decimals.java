package dev.tenet.internal.engine.value;

import java.math.BigDecimal;

/** Takes small decimals apart, for those who keep them in a {@code long}. */
public final class Decimals {
  /** So many digits fit in 56 bits. */
  private static final int MOST_DIGITS = 16;

  private Decimals() {}

  /** Whether its digits fit in 56 bits, and its scale is from 0 to 16. */
  public static boolean isSmall(BigDecimal decimal) {
    return decimal.scale() >= 0
        && decimal.scale() <= MOST_DIGITS
        && decimal.precision() <= MOST_DIGITS;
  }

  /**
   * The digits of a decimal that has at most 18. {@code unscaledValue} would build a BigInteger.
   */
  public static long digits(BigDecimal decimal) {
    return decimal.scaleByPowerOfTen(decimal.scale()).longValue();
  }
}
