package dev.tenet.internal.dsl.source;

/**
 * Builds text that is made from a table, and ends it with comments that say which cell each part
 * comes from. They are stored with it, so places are known without the table. {@link CellMap} reads
 * them.
 */
public final class TableText {
  static final String HEADING = "// Tenet made this from a decision table. Cells, version 1:\n";
  static final String SHEET = "//! ";
  static final String MARKS = "//@";

  private final StringBuilder text = new StringBuilder(HEADING);
  private final StringBuilder marks = new StringBuilder(MARKS);
  private String sheet = "";
  private int lastMark;

  /** Adds text whose lines end in a plain line feed. */
  public TableText append(String part, CellAddress from) {
    if (!part.isEmpty()) {
      if (!from.sheet().equals(sheet)) {
        sheet = from.sheet();
        marks.append('\n').append(SHEET).append(sheet.replaceAll("\\p{Cc}", " "));
        marks.append('\n').append(MARKS);
      }
      marks.append(' ').append(text.length() - lastMark);
      marks.append(',').append(from.row()).append(',').append(from.column());
      lastMark = text.length();
      text.append(part);
    }
    return this;
  }

  /** Where the next part will start. */
  public int offset() {
    return text.length();
  }

  public int length() {
    return text.length() + marks.length();
  }

  public SourceFile named(String name) {
    return new SourceFile(name, text + "\n" + HEADING + marks + "\n");
  }
}
