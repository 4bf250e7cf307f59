package dev.tenet.internal.dsl.syntax;

import java.util.Set;

/** What a name may look like. */
public final class Names {
  private static final Set<String> RESERVED =
      Set.of(
          "and", "or", "not", "implies", "in", "is", "as", "if", "then", "else", "for", "let",
          "true", "false", "null", "self");

  private Names() {}

  public static boolean isReserved(String word) {
    return RESERVED.contains(word);
  }

  public static boolean isWord(String text) {
    return !text.isEmpty()
        && text.length() <= Limits.WORD_LENGTH
        && isStart(text.charAt(0))
        && text.chars().allMatch(c -> isPart((char) c));
  }

  static boolean isStart(char c) {
    return Character.isLetter(c) || c == '_';
  }

  static boolean isPart(char c) {
    return isStart(c) || Character.isDigit(c);
  }
}
