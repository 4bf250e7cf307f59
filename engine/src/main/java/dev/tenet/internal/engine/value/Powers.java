package dev.tenet.internal.engine.value;

import static dev.tenet.internal.engine.value.Arithmetic.MAX_DIGITS;

import dev.tenet.internal.dsl.model.Op;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** The function {@code pow}. It is exact where the result fits, and else rounds like a quotient. */
public final class Powers {
  /** An exponent of 19 digits costs about 19 of these, which leaves far more than 34. */
  private static final MathContext WORKING = new MathContext(100, RoundingMode.HALF_EVEN);

  private Powers() {}

  public static Object pow(Object base, Object exponent) {
    if (base instanceof Double || !(exponent instanceof Long power)) {
      return Arithmetic.finite(
          Math.pow(((Number) base).doubleValue(), ((Number) exponent).doubleValue()));
    }
    BigDecimal decimal = Arithmetic.toDecimal(base);
    if (decimal.scale() == 0
        && decimal.abs().compareTo(BigDecimal.ONE) <= 0
        && (power > 2 || power < -2)) {
      // The powers of 0, 1 and -1 repeat, however large the exponent is.
      return pow(base, Long.signum(power) * (power % 2 == 0 ? 2L : 1L));
    }
    if (base instanceof Long && power < 0 && decimal.abs().compareTo(BigDecimal.ONE) > 0) {
      throw Refusal.error(
          "pow(" + base + ", " + power + ") is not an int; write the base as " + base + ".0");
    }
    BigDecimal result;
    if (Math.abs((double) power) * Math.max(decimal.precision(), decimal.scale()) <= MAX_DIGITS) {
      BigDecimal magnitude = decimal.pow((int) Math.abs(power));
      result = power < 0 ? inverse(magnitude) : magnitude;
    } else if (base instanceof Long) {
      throw tooLarge(decimal, power);
    } else {
      result = large(decimal, power);
    }
    return base instanceof Long
        ? (Object) Arithmetic.toWhole(result, RoundingMode.UNNECESSARY)
        : result;
  }

  /** A power that may have too many digits to compute them all. */
  private static BigDecimal large(BigDecimal base, long power) {
    if (base.signum() == 0) {
      return power < 0 ? inverse(base) : BigDecimal.ZERO;
    }
    BigDecimal estimate = estimate(base, power);
    if (digitsBeforePoint(estimate) > MAX_DIGITS) {
      throw tooLarge(base, power);
    }
    if (power > 0 && (double) power * base.scale() <= MAX_DIGITS) {
      return Arithmetic.plain(base.pow((int) power));
    }
    return Arithmetic.fitted(
        estimate.scale() > MAX_DIGITS ? estimate : estimate.round(MathContext.DECIMAL128));
  }

  /** Squares and multiplies, and stops once the result is sure to be out of range. */
  private static BigDecimal estimate(BigDecimal base, long power) {
    BigDecimal factor = power < 0 ? BigDecimal.ONE.divide(base, WORKING) : base.round(WORKING);
    BigInteger times = BigInteger.valueOf(power).abs();
    BigDecimal result = BigDecimal.ONE;
    for (int bit = times.bitLength() - 1;
        bit >= 0 && Math.abs(digitsBeforePoint(result)) <= MAX_DIGITS + 1;
        bit--) {
      result = result.multiply(result, WORKING);
      result = times.testBit(bit) ? result.multiply(factor, WORKING) : result;
    }
    return result;
  }

  /** Below zero, it counts the zeros that follow the point. */
  private static long digitsBeforePoint(BigDecimal value) {
    return (long) value.precision() - value.scale();
  }

  private static BigDecimal inverse(BigDecimal value) {
    return (BigDecimal) Arithmetic.apply(Op.DIVIDE, BigDecimal.ONE, value);
  }

  private static Refusal tooLarge(BigDecimal base, long power) {
    return Refusal.error(
        "overflow: pow(" + Text.brief(base) + ", " + power + ") has too many digits");
  }
}
