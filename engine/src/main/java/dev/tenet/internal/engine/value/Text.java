package dev.tenet.internal.engine.value;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.syntax.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes values for people. */
public final class Text {
  private static final int MOST_ELEMENTS_IN_BRIEF = 8;
  private static final int LONGEST_BRIEF = 200;

  private Text() {}

  /** What {@code text(x)} gives. */
  public static String plain(@Nullable Object value) {
    return value instanceof String text ? text : literal(value);
  }

  /** Much as the language spells it. */
  public static String literal(@Nullable Object value) {
    return write(value, Integer.MAX_VALUE);
  }

  /** The same, cut short if it is long. */
  public static String brief(@Nullable Object value) {
    String text = write(value, MOST_ELEMENTS_IN_BRIEF);
    return text.length() <= LONGEST_BRIEF ? text : text.substring(0, LONGEST_BRIEF) + "...";
  }

  /** Such as {@code balance = 102.00, creditLimit = 100}. */
  public static String pairs(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + brief(entry.getValue()))
        .collect(joining(", "));
  }

  /** Such as {@code 1 object} or {@code 3 objects}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String write(@Nullable Object value, int mostElements) {
    if (value instanceof String text) {
      return "'" + text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'";
    } else if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    } else if (value instanceof Duration duration) {
      return Durations.format(duration);
    } else if (value instanceof Map<?, ?> parts) {
      return parts.entrySet().stream()
          .map(part -> part.getKey() + " = " + write(part.getValue(), mostElements))
          .collect(joining(", ", "{", "}"));
    } else if (value instanceof Collection<?> items) {
      String end =
          items.size() > mostElements ? ", and " + (items.size() - mostElements) + " more]" : "]";
      return items.stream()
          .limit(mostElements)
          .map(item -> write(item, mostElements))
          .collect(joining(", ", "[", end));
    }
    return String.valueOf(value);
  }
}
