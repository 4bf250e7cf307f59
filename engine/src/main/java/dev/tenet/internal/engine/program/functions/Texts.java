package dev.tenet.internal.engine.program.functions;

import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes text apart and puts it together, by code points. A result's length is checked before it is
 * built.
 */
final class Texts {
  private Texts() {}

  static long length(String text) {
    return text.codePointCount(0, text.length());
  }

  static String substring(String text, long from, long to) {
    int start = offset(text, from);
    return text.substring(start, Math.max(start, offset(text, to)));
  }

  private static int offset(String text, long position) {
    return text.offsetByCodePoints(0, (int) Math.max(0, Math.min(position, length(text))));
  }

  static @Nullable Long indexOf(String text, String part) {
    int at = text.indexOf(part);
    return at < 0 ? null : (Long) (long) text.codePointCount(0, at);
  }

  static List<String> split(String text, String separator) {
    if (separator.isEmpty()) {
      return text.codePoints().mapToObj(Character::toString).toList();
    }
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, from)) {
      parts.add(text.substring(from, at));
      from = at + separator.length();
    }
    parts.add(text.substring(from));
    return Collections.unmodifiableList(parts);
  }

  /** Empty text occurs before each code point, and at the end. */
  static String replace(String text, String old, String replacement) {
    return join(
        old.isEmpty()
            ? Stream.of(List.of(""), split(text, ""), List.of("")).flatMap(List::stream).toList()
            : split(text, old),
        replacement);
  }

  static String join(Collection<?> items, String separator) {
    StringJoiner joined = new StringJoiner(separator);
    for (Object item : items) {
      if (item != null) {
        Text.requireLength(joined.add(Text.plain(item)).length());
      }
    }
    return joined.toString();
  }

  /** What fills a text up to a length. */
  static String padding(String text, long wanted, String pad) {
    if (pad.isEmpty()) {
      throw Refusal.error("cannot pad with empty text");
    }
    long missing = wanted <= length(text) ? 0 : wanted - length(text);
    Text.requireLength(missing);
    return substring(pad.repeat((int) (missing / length(pad) + 1)), 0, missing);
  }
}
