package dev.tenet.internal.dsl.source;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An error in a source text, with advice if there is any. */
public record Problem(Position position, String message, @Nullable String hint) {
  private static final int WIDEST_LINE = 240;

  /** The message, the line with carets under the place, and the advice. */
  public String render() {
    StringBuilder out = new StringBuilder(position + ": error: " + message);
    Position.InTable table = position.inTable();
    if (!position.lineText().isBlank()) {
      int[] line = position.lineText().codePoints().toArray();
      int at = Math.min(line.length, (table == null ? position.column() : table.column()) - 1);
      int from = line.length > WIDEST_LINE ? Math.max(0, at - WIDEST_LINE / 2) : 0;
      int shown = Math.min(WIDEST_LINE, line.length - from);
      String gutter =
          String.format(Locale.ROOT, "%5s", table == null ? position.line() : table.cell());
      out.append('\n').append(gutter).append(" | ");
      out.append(new String(line, from, shown).replaceAll("\\p{Cc}", " "));
      out.append('\n')
          .append(" ".repeat(gutter.length()))
          .append(" | ")
          .append(" ".repeat(at - from));
      out.append("^".repeat(Math.max(1, Math.min(position.width(), from + shown - at))));
    }
    if (table != null && !table.others().isEmpty()) {
      out.append("\n   this line is made from the cell ").append(table.cell());
      out.append(", with ").append(String.join(", ", table.others()));
    }
    if (hint != null) {
      out.append("\n   ").append(hint);
    }
    return out.toString();
  }
}
