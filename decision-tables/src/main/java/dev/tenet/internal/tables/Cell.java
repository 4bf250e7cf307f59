package dev.tenet.internal.tables;

import dev.tenet.internal.dsl.source.CellAddress;
import java.util.regex.Pattern;

/**
 * A cell that has content.
 *
 * @param shown the text as the spreadsheet formats it, which {@code NumericDisabled} asks for
 * @param mergedFrom the column at which its merged range starts, or 0
 */
record Cell(CellAddress address, String text, String shown, int mergedFrom) {
  private static final Pattern RULE_TABLE = Pattern.compile("(?is)ruletable( .*)?");

  Cell {
    text = tidy(text);
    shown = tidy(shown);
  }

  /** A no-break space that was pasted with a value cannot be seen, and would never match. */
  private static String tidy(String text) {
    String spaced = text.replace('\u00A0', ' ');
    int start = spaced.length() - spaced.stripLeading().length();
    int end = Math.max(start, spaced.stripTrailing().length());
    return text.substring(start, end).trim().replace("\r\n", "\n").replace('\r', '\n');
  }

  Cell(CellAddress address, String text) {
    this(address, text, text, 0);
  }

  int row() {
    return address.row();
  }

  int column() {
    return address.column();
  }

  boolean startsTable() {
    return startsTable(text);
  }

  static boolean startsTable(String text) {
    return RULE_TABLE.matcher(tidy(text)).matches();
  }

  /** Its content in another cell of the merged range that it starts. */
  Cell mergedInto(int row, int column) {
    return new Cell(new CellAddress(address.sheet(), row, column), text, shown, column());
  }
}
