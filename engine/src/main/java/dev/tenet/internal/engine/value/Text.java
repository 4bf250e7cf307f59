package dev.tenet.internal.engine.value;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.syntax.Durations;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes values for people. */
public final class Text {
  private static final int MOST_ELEMENTS_IN_BRIEF = 8;
  private static final int LONGEST_BRIEF = 200;

  /** The most characters in a text that an expression makes. */
  private static final int LONGEST = 10_000_000;

  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*");

  private Text() {}

  public static String bounded(String text) {
    requireLength(text.length());
    return text;
  }

  public static void requireLength(long length) {
    if (length > LONGEST) {
      throw Refusal.error("the text would have more than " + LONGEST + " characters");
    }
  }

  /** What {@code text(x)} gives. */
  public static String plain(@Nullable Object value) {
    return value instanceof String text
        ? text
        : write(value, Integer.MAX_VALUE, Text::requireLength);
  }

  /** Much as the language spells it. */
  public static String literal(@Nullable Object value) {
    return write(value, Integer.MAX_VALUE, length -> {});
  }

  /** The same, cut short if it is long. */
  public static String brief(@Nullable Object value) {
    String text = write(value, MOST_ELEMENTS_IN_BRIEF, length -> {});
    return cut(text, LONGEST_BRIEF);
  }

  /** The text, or if it is longer than this, its start. */
  public static String cut(String text, int longest) {
    if (text.length() <= longest) {
      return text;
    }
    return text.substring(
            0, Character.isHighSurrogate(text.charAt(longest - 1)) ? longest - 1 : longest)
        + "...";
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

  private static String write(@Nullable Object value, int mostElements, IntConsumer lengthCheck) {
    StringBuilder out = new StringBuilder();
    append(out, value, mostElements, lengthCheck);
    return out.toString();
  }

  private static void append(
      StringBuilder out, @Nullable Object value, int mostElements, IntConsumer lengthCheck) {
    if (value instanceof String text) {
      out.append('\'')
          .append(text.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n"))
          .append('\'');
    } else if (value instanceof Map<?, ?> parts) {
      out.append('{');
      String separator = "";
      int room = value instanceof ValueMap ? mostElements : Integer.MAX_VALUE;
      for (Map.Entry<?, ?> part : parts.entrySet()) {
        if (room-- == 0) {
          out.append(", and ").append(parts.size() - mostElements).append(" more");
          break;
        }
        append(
            out.append(separator)
                .append(
                    part.getKey() instanceof String name
                            && (!(value instanceof ValueMap) || NAME.matcher(name).matches())
                        ? name
                        : literal(part.getKey()))
                .append(" = "),
            part.getValue(),
            mostElements,
            lengthCheck);
        separator = ", ";
      }
      out.append('}');
    } else if (value instanceof Collection<?> items) {
      out.append('[');
      Iterator<?> each = items.iterator();
      for (int i = 0; i < mostElements && each.hasNext(); i++) {
        append(out.append(i == 0 ? "" : ", "), each.next(), mostElements, lengthCheck);
      }
      out.append(each.hasNext() ? ", and " + (items.size() - mostElements) + " more]" : "]");
    } else {
      out.append(
          value instanceof BigDecimal decimal
              ? decimal.toPlainString()
              : value instanceof Duration duration ? Durations.format(duration) : value);
    }
    lengthCheck.accept(out.length());
  }

  /** Whether a value that was meant as a message is null or blank. */
  public static boolean saysNothing(@Nullable Object message) {
    return message == null || (message instanceof String text && text.isBlank());
  }

  /** The reason that an {@code abort} gives, which is never blank. */
  public static String reason(@Nullable Object message) {
    return saysNothing(message)
        ? "'abort' was reached, with "
            + (message == null ? "null" : "empty text")
            + " as its message"
        : plain(message);
  }
}
