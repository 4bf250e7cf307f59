package dev.tenet.internal.engine.api.importing.files;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Takes away the differences of spelling that mean nothing in a file. */
public final class Spelling {
  private static final Pattern IGNORED = Pattern.compile("[\\s\\h\\p{Cf}_-]");

  private Spelling() {}

  /** Also takes off no-break spaces. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  /** A name regardless of case, spaces, {@code _} and {@code -}. */
  public static String fold(String name) {
    return IGNORED
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }
}
