package dev.tenet.internal.dsl.source;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An error in a source text, with advice if there is any. */
public record Problem(Position position, String message, @Nullable String hint) {
  /** The message, the line with carets under the place, and the advice. */
  public String render() {
    StringBuilder out = new StringBuilder(position + ": error: " + message);
    if (!position.lineText().isBlank()) {
      String gutter = String.format(Locale.ROOT, "%5d", position.line());
      out.append('\n')
          .append(gutter)
          .append(" | ")
          .append(position.lineText().replaceAll("\\p{Cntrl}", " "));
      out.append('\n').append(" ".repeat(gutter.length())).append(" | ");
      out.append(" ".repeat(position.column() - 1)).append("^".repeat(position.width()));
    }
    if (hint != null) {
      out.append("\n   ").append(hint);
    }
    return out.toString();
  }
}
