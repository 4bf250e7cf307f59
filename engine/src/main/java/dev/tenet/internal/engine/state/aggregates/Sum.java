package dev.tenet.internal.engine.state.aggregates;

import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Decimals;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A running sum. It is exact, for doubles too, so that nothing drifts. Members nearly always are
 * small and have one scale. Those are added up in a {@code long}, so that a change leaves no new
 * object behind.
 */
final class Sum extends Accumulator {
  private static final int[] NONE = {};

  private final Type type;

  /** The first scale above 0 that a small member had. */
  private int usualScale;

  private int usualMembers;
  private long usualDigits;

  /** The part of the total that is not in {@link #usualDigits}. */
  private BigDecimal rest = BigDecimal.ZERO;

  /** How many other members have each scale above 0: a decimal sum has the largest that is left. */
  private int[] otherScales = NONE;

  Sum(Type type) {
    this.type = type;
  }

  @Override
  void count(@Nullable Object value, int weight, Undo undo) {
    if (undo.isOn()) {
      remember(undo);
    }
    if (value instanceof Long whole) {
      add(whole, 0, weight);
    } else if (value instanceof BigDecimal decimal && Decimals.isSmall(decimal)) {
      add(Decimals.digits(decimal), decimal.scale(), weight);
    } else if (value instanceof BigDecimal decimal) {
      addToRest(decimal, weight);
      countScale(decimal.scale(), weight);
    } else if (value != null) {
      addToRest(
          value instanceof Double floating
              ? new BigDecimal(floating)
              : Durations.seconds((Duration) value),
          weight);
    }
  }

  private void remember(Undo undo) {
    int scale = usualScale;
    int members = usualMembers;
    long digits = usualDigits;
    BigDecimal restBefore = rest;
    int[] scales = otherScales;
    undo.add(
        () -> {
          usualScale = scale;
          usualMembers = members;
          usualDigits = digits;
          rest = restBefore;
          otherScales = scales;
        });
  }

  private void add(long digits, int scale, int weight) {
    if (usualScale == 0 && scale > 0) {
      spill();
      usualScale = scale;
      usualMembers = 0;
    }
    if (scale == usualScale) {
      usualMembers += weight;
      try {
        usualDigits =
            weight > 0
                ? Math.addExact(usualDigits, digits)
                : Math.subtractExact(usualDigits, digits);
      } catch (ArithmeticException overflow) {
        spill();
        addToRest(BigDecimal.valueOf(digits, scale), weight);
      }
    } else if (digits != 0 || scale != 0) {
      addToRest(BigDecimal.valueOf(digits, scale), weight);
      countScale(scale, weight);
    }
  }

  private void spill() {
    if (usualDigits != 0) {
      addToRest(BigDecimal.valueOf(usualDigits, usualScale), 1);
      usualDigits = 0;
    }
  }

  private void addToRest(BigDecimal amount, int weight) {
    rest = weight > 0 ? rest.add(amount) : rest.subtract(amount);
  }

  private void countScale(int scale, int weight) {
    if (scale > 0) {
      // Always a copy, since undoing puts the earlier array back.
      otherScales = Arrays.copyOf(otherScales, Math.max(otherScales.length, scale + 1));
      otherScales[scale] += weight;
    }
  }

  private int largestScale() {
    int scale = Math.max(0, otherScales.length - 1);
    while (scale > 0 && otherScales[scale] == 0) {
      scale--;
    }
    return usualMembers > 0 ? Math.max(scale, usualScale) : scale;
  }

  @Override
  public Object result() {
    if (type == Scalar.INT && rest.signum() == 0) {
      return usualDigits;
    }
    BigDecimal total = BigDecimal.valueOf(usualDigits, usualScale);
    total = rest.signum() == 0 ? total : total.add(rest);
    try {
      if (type == Scalar.DECIMAL) {
        return total.setScale(largestScale(), RoundingMode.UNNECESSARY);
      }
      return type == Scalar.DOUBLE
          ? (Object) Arithmetic.finite(total.doubleValue())
          : type == Scalar.DURATION ? Durations.ofSeconds(total) : (Object) total.longValueExact();
    } catch (ArithmeticException e) {
      throw Refusal.error(
          "overflow: the sum " + Text.brief(total) + " does not fit the type " + type);
    }
  }
}
