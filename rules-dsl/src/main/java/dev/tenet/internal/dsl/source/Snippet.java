package dev.tenet.internal.dsl.source;

/**
 * Text that stands in a file, perhaps quoted, folded or indented there.
 *
 * @param start where the first character of {@code text} is, or whitespace before it
 * @param quote the quote character around it in the file, or 0
 */
public record Snippet(String text, SourceFile file, int start, int end, char quote) {
  public static Snippet of(SourceFile file) {
    return new Snippet(file.text(), file, 0, file.text().length(), '\0');
  }

  public Span whole() {
    return new Span(this, 0, text.length());
  }

  /** Finds a character in the file. YAML only moves whitespace and removes escapes. */
  int offsetInFile(int offset) {
    String raw = file.text();
    if (text.length() == raw.length()) {
      return Math.min(offset, end);
    }
    int at = start;
    for (int i = 0; i <= offset && i < text.length(); i++) {
      char wanted = text.charAt(i);
      if (Character.isWhitespace(wanted)) {
        continue;
      }
      at = skipBlanks(raw, at);
      if (i < offset) {
        at += rawWidth(raw, at);
      }
    }
    return Math.min(at, end);
  }

  private int skipBlanks(String raw, int from) {
    int at = from;
    while (at < end) {
      if (Character.isWhitespace(raw.charAt(at))) {
        at++;
      } else if (quote == '"'
          && raw.charAt(at) == '\\'
          && "nrt \n".indexOf(raw.charAt(at + 1)) >= 0) {
        at += 2;
      } else {
        break;
      }
    }
    return at;
  }

  private int rawWidth(String raw, int at) {
    if (at >= end) {
      return 0;
    }
    if (quote == '"' && raw.charAt(at) == '\\') {
      return switch (raw.charAt(at + 1)) {
        case 'x' -> 4;
        case 'u' -> 6;
        default -> 2;
      };
    }
    return quote == '\'' && raw.charAt(at) == '\'' ? 2 : 1;
  }
}
