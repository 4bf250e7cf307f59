package dev.tenet.internal.dsl.syntax;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes durations such as {@code 90m} and {@code 1d12h}. */
public final class Durations {
  private static final Pattern PART = Pattern.compile("(\\d+(?:\\.\\d+)?)(ms|s|m|h|d|w)");
  private static final Map<String, Long> MILLIS =
      Map.of(
          "ms",
          1L,
          "s",
          1_000L,
          "m",
          60_000L,
          "h",
          3_600_000L,
          "d",
          86_400_000L,
          "w",
          604_800_000L);

  private Durations() {}

  /** Null if the text is not a duration. */
  public static @Nullable Duration parse(String text) {
    if (text.length() > Limits.WORD_LENGTH) {
      return null;
    }
    boolean negative = text.startsWith("-");
    Matcher part = PART.matcher(text);
    BigDecimal millis = BigDecimal.ZERO;
    int at = negative ? 1 : 0;
    do {
      if (!part.region(at, text.length()).lookingAt()) {
        return null;
      }
      long unit = requireNonNull(MILLIS.get(part.group(2)));
      millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit)));
      at = part.end();
    } while (at < text.length());
    try {
      return ofSeconds((negative ? millis.negate() : millis).movePointLeft(3));
    } catch (ArithmeticException tooLong) {
      return null;
    }
  }

  /** Text that {@link #parse} reads back. */
  public static String format(Duration duration) {
    if (duration.isZero()) {
      return "0s";
    }
    StringBuilder out = new StringBuilder(duration.isNegative() ? "-" : "");
    BigDecimal rest = seconds(duration).abs().movePointRight(3);
    for (String unit : List.of("d", "h", "m", "s")) {
      BigDecimal[] split =
          rest.divideAndRemainder(BigDecimal.valueOf(requireNonNull(MILLIS.get(unit))));
      if (split[0].signum() > 0) {
        out.append(split[0].toBigInteger()).append(unit);
      }
      rest = split[1];
    }
    return rest.signum() == 0
        ? out.toString()
        : out + rest.stripTrailingZeros().toPlainString() + "ms";
  }

  public static BigDecimal seconds(Duration duration) {
    return BigDecimal.valueOf(duration.toSeconds())
        .add(BigDecimal.valueOf(duration.toNanosPart(), 9));
  }

  /** Rounds to nanoseconds, and throws {@link ArithmeticException} on overflow. */
  public static Duration ofSeconds(BigDecimal seconds) {
    BigDecimal[] split =
        seconds.setScale(9, RoundingMode.HALF_EVEN).divideAndRemainder(BigDecimal.ONE);
    return Duration.ofSeconds(
        split[0].longValueExact(), split[1].movePointRight(9).longValueExact());
  }
}
