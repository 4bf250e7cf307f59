package dev.tenet.internal.json;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Words for values. */
public final class ValueText {
  private ValueText() {}

  /** A value without quotes around it; text inside a collection or record has them. */
  public static String of(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof Duration duration) {
      return of(duration);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(ValueText::nested).collect(joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> parts) {
      return parts.entrySet().stream()
          .map(part -> part.getKey() + " = " + nested(part.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    return String.valueOf(value);
  }

  private static String of(Duration duration) {
    Duration size = duration.abs();
    BigDecimal millis = BigDecimal.valueOf(size.toNanosPart(), 6).stripTrailingZeros();
    String parts =
        part(size.toDays(), "d")
            + part(size.toHoursPart(), "h")
            + part(size.toMinutesPart(), "m")
            + part(size.toSecondsPart(), "s")
            + (millis.signum() == 0 ? "" : millis.toPlainString() + "ms");
    return parts.isEmpty() ? "0s" : (duration.isNegative() ? "-" : "") + parts;
  }

  private static String part(long amount, String unit) {
    return amount == 0 ? "" : amount + unit;
  }

  private static String nested(@Nullable Object value) {
    return value instanceof String text
        ? "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"
        : of(value);
  }
}
