package dev.tenet.internal.dsl.yaml;

import java.util.BitSet;
import java.util.regex.Pattern;

/**
 * Hides question marks from the scanner. It follows YAML 1.1, where one ends a plain value inside
 * brackets; YAML 1.2 allows {@code {ask: Which bolt?}} and {@code {value: x ?? 0}}.
 */
record QuestionMarks(char standIn) {
  private static final char FIRST_PRIVATE = '\uE000';
  private static final char LAST_PRIVATE = '\uF8FF';

  /** A lone mark at the start of an entry announces a key, and must stay. */
  private static final Pattern MARK = Pattern.compile("(?m)((?:^|[{\\[,])[ \\-]*+\\?(?=\\s))|\\?");

  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u|U0000)(\\p{XDigit}{4})");

  /** Picks a character that the text has neither itself nor as an escape. */
  static QuestionMarks in(String text) {
    BitSet used = new BitSet();
    text.chars().forEach(used::set);
    ESCAPE.matcher(text).results().forEach(found -> used.set(Integer.parseInt(found.group(1), 16)));
    int free = used.nextClearBit(FIRST_PRIVATE);
    return new QuestionMarks(free <= LAST_PRIVATE ? (char) free : '?');
  }

  /** Text of the same length. */
  String hide(String text) {
    return text.indexOf('?') < 0
        ? text
        : MARK.matcher(text)
            .replaceAll(found -> found.group(1) != null ? "$1" : String.valueOf(standIn));
  }

  String restore(String text) {
    return text.replace(standIn, '?');
  }
}
