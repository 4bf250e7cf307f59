package dev.tenet.internal.timers;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Ticks a fixed period apart. Counts in big integers, as a long holds 292 years of nanoseconds. */
record PeriodicSchedule(Instant anchor, Duration period) implements Schedule {
  private static final BigInteger NANOS_PER_SECOND = BigInteger.valueOf(1_000_000_000);

  PeriodicSchedule {
    if (period.isNegative() || period.isZero()) {
      throw new IllegalArgumentException("A period must be longer than zero, but is " + period);
    }
  }

  @Override
  public boolean isPace() {
    return true;
  }

  @Override
  public @Nullable Instant nextAfter(Instant time) {
    return tick(ticksUntil(time).add(BigInteger.ONE));
  }

  @Override
  public @Nullable Instant latestBetween(Instant from, Instant to) {
    BigInteger count = ticksUntil(to);
    Instant latest = count.signum() == 0 ? null : tick(count);
    return latest == null || latest.isBefore(from) ? null : latest;
  }

  private BigInteger ticksUntil(Instant time) {
    return nanos(sinceAnchor(time)).divide(nanos(period)).max(BigInteger.ZERO);
  }

  private @Nullable Instant tick(BigInteger number) {
    BigInteger offset = number.multiply(nanos(period));
    if (offset.compareTo(nanos(sinceAnchor(Instant.MAX))) > 0) {
      return null;
    }
    BigInteger[] parts = offset.divideAndRemainder(NANOS_PER_SECOND);
    return anchor.plusSeconds(parts[0].longValueExact()).plusNanos(parts[1].longValueExact());
  }

  // Duration.between throws and catches internally on long spans, which is slow.
  private Duration sinceAnchor(Instant time) {
    return Duration.ofSeconds(time.getEpochSecond(), time.getNano())
        .minus(Duration.ofSeconds(anchor.getEpochSecond(), anchor.getNano()));
  }

  private static BigInteger nanos(Duration duration) {
    return BigInteger.valueOf(duration.getSeconds())
        .multiply(NANOS_PER_SECOND)
        .add(BigInteger.valueOf(duration.getNano()));
  }
}
