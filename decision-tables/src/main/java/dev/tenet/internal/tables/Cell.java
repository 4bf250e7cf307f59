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
    text = text.replace("\r\n", "\n").replace('\r', '\n').trim();
    shown = shown.replace("\r\n", "\n").replace('\r', '\n').trim();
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
    return RULE_TABLE.matcher(text.trim()).matches();
  }

  /** Its content in another cell of the merged range that it starts. */
  Cell mergedInto(int row, int column) {
    return new Cell(new CellAddress(address.sheet(), row, column), text, shown, column());
  }
}
