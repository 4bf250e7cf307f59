package dev.tenet.internal.dsl.source;

/**
 * A cell of a spreadsheet. Rows and columns count from 1.
 *
 * @param sheet empty in a CSV file
 */
public record CellAddress(String sheet, int row, int column) {
  private static final int LETTERS = 26;

  /** As the spreadsheet calls it, such as {@code AB12}. */
  public String name() {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest > 0; rest = (rest - 1) / LETTERS) {
      letters.append((char) ('A' + (rest - 1) % LETTERS));
    }
    return letters.reverse().append(row).toString();
  }
}
