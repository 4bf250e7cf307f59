package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.dsl.syntax.Limits;
import dev.tenet.internal.dsl.syntax.TimeText;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a value from bare text, by its declared type. */
public final class Literals {
  private Literals() {}

  /** Null if the text is no value of the type. */
  public static @Nullable Object parse(String text, Type type, ZoneId zone) {
    if (!(type instanceof Scalar scalar)) {
      return type instanceof EnumType choices && choices.values().contains(text) ? text : null;
    }
    try {
      return switch (scalar) {
        case STRING -> text;
        case INT -> Long.valueOf(text);
        case DECIMAL -> decimal(text);
        case DOUBLE ->
            Optional.ofNullable(decimal(text))
                .map(exact -> exact.doubleValue() + 0.0)
                .filter(Double::isFinite)
                .orElse(null);
        case BOOL -> text.matches("(?i)true|false") ? Boolean.valueOf(text) : null;
        case DATE -> LocalDate.parse(text);
        case INSTANT -> TimeText.instant(text, zone);
        case DURATION -> Durations.parse(text);
        default -> null;
      };
    } catch (NumberFormatException | DateTimeException e) {
      return null;
    }
  }

  /** The same for a key of a map that Java or JSON has spelled, in which a duration is ISO 8601. */
  public static @Nullable Object key(String text, Type type) {
    try {
      return type == Scalar.DURATION && text.startsWith("P")
          ? Duration.parse(text)
          : parse(text, type, ZoneOffset.UTC);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** An exponent is written out, since a decimal never has a negative scale. */
  private static @Nullable BigDecimal decimal(String text) {
    BigDecimal value = text.length() > Limits.WORD_LENGTH ? null : new BigDecimal(text);
    return value == null || Math.abs((long) value.scale()) > Limits.WORD_LENGTH
        ? null
        : value.setScale(Math.max(0, value.scale()));
  }
}
