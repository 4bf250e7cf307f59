package dev.tenet.internal.engine.value;

import java.math.BigDecimal;

/** Measures decimals, and takes small ones apart for those who keep them in a {@code long}. */
public final class Decimals {
  /** So many digits fit in 56 bits. */
  private static final int MOST_DIGITS = 16;

  private static final int LONG_SCALE = 100;
  private static final double DIGITS_PER_BIT = Math.log10(2);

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

  /**
   * Its precision, or one less. For a long decimal, {@code precision} computes a power of ten,
   * which costs far more than a sum or a product with a short one.
   */
  public static int length(BigDecimal decimal) {
    return decimal.scale() < LONG_SCALE
        ? decimal.precision()
        : (int) (decimal.unscaledValue().bitLength() * DIGITS_PER_BIT);
  }
}
