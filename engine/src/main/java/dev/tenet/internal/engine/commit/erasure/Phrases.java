package dev.tenet.internal.engine.commit.erasure;

import dev.tenet.internal.engine.value.Text;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;

/**
 * Finds any of a set of texts within another, whatever its case, at a cost that hardly depends on
 * their number.
 */
final class Phrases {
  /** Reports and the history cut long texts short, so only the start of one is looked for. */
  private static final int LONGEST = 64;

  /** One that is shorter counts only as a whole word: "Ann" is not in "planned". */
  private static final int SURE_LENGTH = 8;

  private static final String CUT = "...";

  private final String[] sorted;

  Phrases(Collection<String> texts) {
    sorted =
        texts.stream()
            .flatMap(text -> Stream.of(text, escaped(text)))
            .map(text -> fold(text.substring(0, Math.min(LONGEST, text.length()))))
            .distinct()
            .sorted()
            .toArray(String[]::new);
  }

  /** As it stands between the quotes of a literal. */
  private static String escaped(String text) {
    String literal = Text.literal(text);
    return literal.substring(1, literal.length() - 1);
  }

  /** One character for each, so that a text and its start fold alike. */
  private static String fold(String text) {
    char[] folded = text.toCharArray();
    for (int i = 0; i < folded.length; i++) {
      folded[i] = Character.toLowerCase(Character.toUpperCase(folded[i]));
    }
    return new String(folded);
  }

  boolean includes(String text) {
    return Arrays.binarySearch(sorted, fold(text.substring(0, Math.min(LONGEST, text.length()))))
        >= 0;
  }

  boolean occurIn(String text) {
    String folded = sorted.length == 0 ? "" : fold(text);
    for (int start = 0; start < folded.length(); start++) {
      if (oneStartsAt(folded, start)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Narrows the range of the phrases that agree with the text so far. The shortest of them sorts
   * first.
   */
  private boolean oneStartsAt(String text, int start) {
    int from = 0;
    int to = sorted.length;
    for (int end = start + 1; end <= text.length(); end++) {
      int place = end - 1 - start;
      from = firstAbove(from, to, place, text.charAt(end - 1) - 1);
      to = firstAbove(from, to, place, text.charAt(end - 1));
      if (from == to) {
        return false;
      }
      boolean whole = sorted[from].length() == end - start;
      if (end - start >= SURE_LENGTH
          ? whole || text.startsWith(CUT, end)
          : whole && isEdge(text, start) && isEdge(text, end)) {
        return true;
      }
    }
    return false;
  }

  private int firstAbove(int from, int to, int place, int character) {
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (place < sorted[middle].length() && sorted[middle].charAt(place) > character) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    return from;
  }

  private static boolean isEdge(String text, int at) {
    return at == 0
        || at == text.length()
        || !isOfWord(text.charAt(at - 1))
        || !isOfWord(text.charAt(at));
  }

  /** Some scripts put no space between words. */
  private static boolean isOfWord(char character) {
    return Character.isDigit(character) || Character.isLowerCase(character);
  }
}
