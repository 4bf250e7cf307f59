package dev.tenet.internal.engine.value;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.syntax.Durations;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** The arithmetic operators and functions, on operands that are not null. */
public final class Arithmetic {
  /** Keeps one runaway product from taking all the memory. */
  public static final int MAX_DIGITS = 100_000;

  private Arithmetic() {}

  /** Applies an operator to operands that the checker has let through. */
  public static Object apply(Op op, Object a, Object b) {
    try {
      if (a instanceof Long x && b instanceof Long y) {
        return whole(op, x, y);
      } else if (a instanceof BigDecimal x && b instanceof BigDecimal y) {
        return decimal(op, x, y);
      } else if (a instanceof Double x && b instanceof Double y) {
        return floating(op, x, y);
      } else if (a instanceof String x) {
        Text.requireLength((long) x.length() + ((String) b).length());
        return x + b;
      }
      return time(op, a, b);
    } catch (ArithmeticException | DateTimeException e) {
      throw Refusal.error(
          "overflow: the result for "
              + Text.brief(a)
              + " and "
              + Text.brief(b)
              + " is out of range");
    }
  }

  private static long whole(Op op, long a, long b) {
    return switch (op) {
      case ADD -> Math.addExact(a, b);
      case SUBTRACT -> Math.subtractExact(a, b);
      case MULTIPLY -> Math.multiplyExact(a, b);
      default -> a % divisor(b, b == 0);
    };
  }

  private static BigDecimal decimal(Op op, BigDecimal a, BigDecimal b) {
    return switch (op) {
      case ADD -> plain(a.add(b));
      case SUBTRACT -> plain(a.subtract(b));
      case MULTIPLY -> fitted(a.multiply(b));
      case DIVIDE -> fitted(a.divide(divisor(b, b.signum() == 0), MathContext.DECIMAL128));
      default -> plain(a.remainder(divisor(b, b.signum() == 0)));
    };
  }

  private static double floating(Op op, double a, double b) {
    return finite(
        switch (op) {
          case ADD -> a + b;
          case SUBTRACT -> a - b;
          case MULTIPLY -> a * b;
          case DIVIDE -> a / divisor(b, b == 0);
          default -> a % divisor(b, b == 0);
        });
  }

  private static Object time(Op op, Object a, Object b) {
    if (b instanceof Duration span && !(a instanceof Duration)) {
      if (a instanceof Number) {
        return time(op, b, a);
      }
      Duration signed = op == Op.ADD ? span : span.negated();
      if (a instanceof LocalDate date && !Duration.ofDays(signed.toDays()).equals(signed)) {
        throw Refusal.error(
            "cannot add "
                + Text.literal(signed)
                + " to the date "
                + date
                + ", because it is not a whole number of days; use instant(x) for times");
      }
      return a instanceof LocalDate date
          ? date.plusDays(signed.toDays())
          : ((Instant) a).plus(signed);
    }
    if (a instanceof Duration span) {
      if (!(b instanceof Duration) && !(b instanceof Number)) {
        return time(op, b, a);
      }
      BigDecimal result =
          decimal(
              op,
              Durations.seconds(span),
              b instanceof Duration other ? Durations.seconds(other) : toDecimal(b));
      return op == Op.DIVIDE && b instanceof Duration ? result : Durations.ofSeconds(result);
    }
    return a instanceof LocalDate date
        ? Duration.ofDays(ChronoUnit.DAYS.between((LocalDate) b, date))
        : Duration.between((Instant) b, (Instant) a);
  }

  public static Object negate(Object value) {
    return apply(
        Op.SUBTRACT,
        value instanceof Long
            ? (Object) 0L
            : value instanceof Double
                ? (Object) 0.0
                : value instanceof Duration ? Duration.ZERO : BigDecimal.ZERO,
        value);
  }

  public static Object abs(Object value) {
    return (value instanceof Duration span ? span.isNegative() : toDecimal(value).signum() < 0)
        ? negate(value)
        : value;
  }

  public static long toWhole(Object number, RoundingMode mode) {
    BigInteger whole = toDecimal(number).setScale(0, mode).toBigInteger();
    if (whole.bitLength() >= Long.SIZE) {
      throw Refusal.error("overflow: " + Text.brief(whole) + " does not fit an int");
    }
    return whole.longValue();
  }

  public static BigDecimal round(Object number, long places, RoundingMode mode) {
    if (places > MAX_DIGITS || places < -MAX_DIGITS) {
      throw Refusal.error("cannot round to " + places + " places");
    }
    return plain(toDecimal(number).setScale((int) places, mode));
  }

  /** Doubles are always finite, and zero has no sign, so that equality and sums behave. */
  public static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw Refusal.error(
          Double.isNaN(value)
              ? "the result is not a real number"
              : "overflow: the result is too large for a double");
    }
    return value + 0.0;
  }

  /** A result as it is, or rounded like a quotient if it has too many digits after the point. */
  static BigDecimal fitted(BigDecimal exact) {
    if (exact.scale() <= MAX_DIGITS) {
      return plain(exact);
    }
    long beforePoint = (long) exact.precision() - exact.scale();
    if (exact.signum() == 0 || beforePoint < -MAX_DIGITS) {
      return BigDecimal.ZERO;
    }
    long places = Math.min(MAX_DIGITS, MathContext.DECIMAL128.getPrecision() - beforePoint);
    BigDecimal rounded = exact.setScale((int) places, RoundingMode.HALF_EVEN);
    return rounded.signum() == 0 ? BigDecimal.ZERO : plain(rounded);
  }

  /** A decimal with no negative scale. */
  public static BigDecimal plain(BigDecimal value) {
    if (value.scale() > MAX_DIGITS
        || ((long) Decimals.length(value) - value.scale() > MAX_DIGITS - 2
            && (long) value.precision() - value.scale() > MAX_DIGITS)) {
      throw Refusal.error(
          "overflow: a decimal may have at most "
              + MAX_DIGITS
              + " digits on each side of the point");
    }
    return value.scale() < 0 ? value.setScale(0, RoundingMode.UNNECESSARY) : value;
  }

  public static BigDecimal toDecimal(Object number) {
    return number instanceof Long whole
        ? BigDecimal.valueOf(whole)
        : number instanceof Double floating ? BigDecimal.valueOf(floating) : (BigDecimal) number;
  }

  private static <T> T divisor(T value, boolean zero) {
    if (zero) {
      throw Refusal.error("division by zero");
    }
    return value;
  }
}
