package dev.tenet.internal.engine.program.design;

import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.OptionalInt;

/**
 * Evenly spaced numbers or times. They are computed as decimals, so a step of 0.1 hits its end also
 * for doubles. A start between two points is a candidate of its own.
 */
public final class GridCandidates implements Candidates {
  private static final BigDecimal SECONDS_PER_DAY = BigDecimal.valueOf(86_400);

  private final Type type;
  private final BigDecimal from;
  private final BigDecimal step;
  private final BigDecimal lastIndex;
  private final BigDecimal start;
  private final BigDecimal indexBelowStart;
  private final BigDecimal indexAboveStart;

  /** A start outside the grid becomes its nearest point. */
  public GridCandidates(Type type, Object from, Object to, Object step, Object start) {
    this.type = type;
    this.from = number(from);
    this.step = number(step);
    if (this.step.signum() == 0) {
      throw Refusal.error("'step' is zero");
    }
    if (type == Scalar.DATE && this.step.remainder(SECONDS_PER_DAY).signum() != 0) {
      throw Refusal.error("'step' is " + Text.brief(step) + ", but dates step by whole days");
    }
    BigDecimal end = number(to);
    BigDecimal wanted = number(start);
    lastIndex = index(end, RoundingMode.FLOOR);
    this.start =
        index(wanted, RoundingMode.FLOOR).signum() < 0
            ? this.from
            : wanted.compareTo(end) == this.step.signum() ? point(lastIndex) : wanted;
    indexBelowStart = index(this.start, RoundingMode.FLOOR);
    indexAboveStart = index(this.start, RoundingMode.CEILING);
  }

  @Override
  public boolean isEmpty() {
    return lastIndex.signum() < 0;
  }

  @Override
  public Object at(int position) {
    BigDecimal value = position == 0 ? start : point(indexAt(position));
    return switch ((Scalar) type) {
      case INT -> value.longValueExact();
      case DOUBLE -> Arithmetic.finite(value.doubleValue());
      case DURATION -> Durations.ofSeconds(value);
      case INSTANT -> Instant.EPOCH.plus(Durations.ofSeconds(value));
      case DATE ->
          LocalDate.ofEpochDay(value.divideToIntegralValue(SECONDS_PER_DAY).longValueExact());
      default -> value;
    };
  }

  @Override
  public OptionalInt move(int position, boolean increase) {
    int next = position + (increase ? 1 : -1);
    BigDecimal index = indexAt(next);
    return !isEmpty() && (next == 0 || (index.signum() >= 0 && index.compareTo(lastIndex) <= 0))
        ? OptionalInt.of(next)
        : OptionalInt.empty();
  }

  private BigDecimal indexAt(int position) {
    return (position > 0 ? indexBelowStart : indexAboveStart).add(BigDecimal.valueOf(position));
  }

  private BigDecimal index(BigDecimal value, RoundingMode mode) {
    return value.subtract(from).divide(step, 0, mode);
  }

  private BigDecimal point(BigDecimal index) {
    return from.add(step.multiply(index));
  }

  /** A number as it is, and a time in seconds. */
  public static BigDecimal number(Object value) {
    if (value instanceof Duration span) {
      return Durations.seconds(span);
    } else if (value instanceof Instant instant) {
      return Durations.seconds(Duration.ofSeconds(instant.getEpochSecond(), instant.getNano()));
    } else if (value instanceof LocalDate date) {
      return SECONDS_PER_DAY.multiply(BigDecimal.valueOf(date.toEpochDay()));
    }
    return Arithmetic.toDecimal(value);
  }
}
