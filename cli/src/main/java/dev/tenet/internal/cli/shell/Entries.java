package dev.tenet.internal.cli.shell;

import java.util.List;
import java.util.regex.Pattern;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine where an entry ends, and which word the cursor is in. */
final class Entries implements Parser {
  private static final Pattern TEXT_OR_COMMENT =
      Pattern.compile("'(?:[^'\\\\\n]++|\\\\.)*+'?|\"(?:[^\"\\\\\n]++|\\\\.)*+\"?|//.*");

  /** The entry without its comments, and with its texts emptied. */
  static String code(String entry) {
    return TEXT_OR_COMMENT
        .matcher(entry)
        .replaceAll(found -> found.group().startsWith("/") ? "" : "''");
  }

  static boolean isOpen(String entry) {
    return code(entry)
            .chars()
            .map(c -> "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0)
            .sum()
        > 0;
  }

  /** Where the name that ends at {@code end} starts. */
  static int wordStart(String text, int end) {
    int start = end;
    while (start > 0 && Character.isJavaIdentifierPart(text.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && isOpen(line)) {
      throw new EOFError(-1, -1, "a bracket is open");
    }
    return new Word(line, cursor, line.substring(wordStart(line, cursor), cursor));
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
