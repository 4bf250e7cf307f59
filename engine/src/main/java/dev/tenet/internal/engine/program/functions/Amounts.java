package dev.tenet.internal.engine.program.functions;

import dev.tenet.internal.dsl.syntax.Arguments;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Converts, prints and shares out numbers. */
final class Amounts {
  private Amounts() {}

  static BigDecimal decimal(Object value) {
    return Arithmetic.plain(
        value instanceof String text
            ? Arguments.number(text)
            : value instanceof Double floating ? shortest(floating) : Arithmetic.toDecimal(value));
  }

  /** Before Java 19, {@code Double.toString} sometimes gives a digit too many. */
  private static BigDecimal shortest(double value) {
    BigDecimal exact = new BigDecimal(value);
    return IntStream.iterate(1, digits -> digits + 1)
        .boxed()
        .flatMap(
            digits ->
                Stream.of(RoundingMode.HALF_EVEN, RoundingMode.UP)
                    .map(mode -> exact.round(new MathContext(digits, mode))))
        .filter(rounded -> Double.parseDouble(rounded.toString()) == value)
        .findFirst()
        .orElseThrow();
  }

  static long whole(Object value) {
    BigDecimal exact = value instanceof Double floating ? new BigDecimal(floating) : decimal(value);
    if (exact.compareTo(exact.setScale(0, RoundingMode.DOWN)) != 0) {
      throw Refusal.error(Text.brief(value) + " is not a whole number; use floor, ceil or round");
    }
    return Arithmetic.toWhole(exact, RoundingMode.UNNECESSARY);
  }

  static double floating(Object value) {
    return Arithmetic.finite(
        value instanceof String text
            ? Double.parseDouble(Arguments.number(text).toString())
            : ((Number) value).doubleValue());
  }

  /** By the largest remainders. A negative total is shared as its opposite is. */
  static List<?> allocate(Object total, Collection<?> weights) {
    BigDecimal amount = Arithmetic.toDecimal(total);
    List<BigInteger> parts = wholeWeights(weights);
    BigInteger all = parts.stream().reduce(BigInteger.ZERO, BigInteger::add);
    if (all.signum() == 0) {
      throw Refusal.error(
          "cannot allocate by the weights "
              + Text.brief(weights)
              + ", of which none is above zero");
    }
    BigInteger units = amount.unscaledValue().abs();
    List<BigInteger[]> shares =
        parts.stream().map(part -> units.multiply(part).divideAndRemainder(all)).toList();
    int left =
        shares.stream().map(share -> share[0]).reduce(units, BigInteger::subtract).intValueExact();
    shares.stream()
        .sorted(Comparator.comparing((BigInteger[] share) -> share[1]).reversed())
        .limit(left)
        .forEach(share -> share[0] = share[0].add(BigInteger.ONE));
    return shares.stream()
        .map(share -> amount.signum() < 0 ? share[0].negate() : share[0])
        .map(
            share ->
                total instanceof Long
                    ? (Object) share.longValueExact()
                    : new BigDecimal(share, amount.scale()))
        .toList();
  }

  private static List<BigInteger> wholeWeights(Collection<?> weights) {
    List<BigDecimal> exact = new ArrayList<>();
    for (Object weight : weights) {
      if (weight == null || Arithmetic.toDecimal(weight).signum() < 0) {
        throw Refusal.error("a weight must be zero or more, but is " + Text.brief(weight));
      }
      exact.add(decimal(weight));
    }
    int scale = exact.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    return exact.stream()
        .map(weight -> weight.setScale(scale, RoundingMode.UNNECESSARY).unscaledValue())
        .toList();
  }
}
