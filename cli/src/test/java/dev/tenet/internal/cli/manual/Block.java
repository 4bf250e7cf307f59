package dev.tenet.internal.cli.manual;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A code block.
 *
 * @param marks the words after its language, such as {@code fragment} or {@code file=shop.yaml}
 */
record Block(int line, String language, List<String> marks, String text) {
  private static final Pattern GAP = Pattern.compile("(?m)^( *)\\.\\.\\.\n");

  static Block of(int line, String info, String text) {
    List<String> words = List.of(info.strip().split(" +"));
    return new Block(line, words.get(0), words.subList(1, words.size()), text);
  }

  boolean is(String mark) {
    return marks.contains(mark);
  }

  Optional<String> file() {
    return marks.stream()
        .filter(mark -> mark.startsWith("file="))
        .map(mark -> mark.substring("file=".length()))
        .findFirst();
  }

  /** This block, with another in place of its line of three dots. */
  Block around(Block inner) {
    Matcher gap = GAP.matcher(text);
    if (!gap.find()) {
      throw new AssertionError("line " + line + ": 'around' needs a line of three dots");
    }
    String filled =
        text.substring(0, gap.start())
            + inner.text.indent(gap.group(1).length())
            + text.substring(gap.end());
    return new Block(inner.line, language, marks, filled);
  }
}
