package dev.tenet.internal.tables;

import dev.tenet.internal.dsl.source.CellAddress;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads CSV as spreadsheets save it. Drools' own reader knows only commas, and no cell of several
 * lines. Empty rows count, since they end a table.
 */
final class CsvSheet {
  private static final Pattern HINT = Pattern.compile("(?i)\"?sep=([^\"\n])\"?[,;\t|]*+\n");

  /** The row of kinds, under the first {@code RuleTable}, has no punctuation but the delimiter. */
  private static final Pattern KINDS =
      Pattern.compile(
          "(?im)(?:^|[,;\t|])[ \"]*+ruletable\\b.*+\n(?:.*?([,;\t|])[ \"]*+(?:condition|action)\\b|.*?([,;\t|]))");

  private static final String MERGE = "...";

  private final String text;
  private final char delimiter;
  private int at;

  private CsvSheet(String text) {
    this.text = text;
    Matcher hint = HINT.matcher(text);
    Matcher kinds = KINDS.matcher(text);
    if (hint.lookingAt()) {
      delimiter = hint.group(1).charAt(0);
      at = hint.end();
    } else {
      delimiter = kinds.find() ? kinds.group(kinds.group(1) != null ? 1 : 2).charAt(0) : ',';
    }
  }

  static Grid read(String text, Bounds bounds) {
    Grid grid = new Grid("", bounds);
    // DOS programs end a file with Ctrl-Z.
    new CsvSheet(text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text).fill(grid);
    for (Cell start : grid.cells().filter(Cell::startsTable).toList()) {
      merge(grid, start.row() + Table.PATTERN_ROW);
    }
    return grid;
  }

  private void fill(Grid grid) {
    int row = 1;
    int column = 1;
    while (at < text.length()) {
      CellAddress address = new CellAddress("", row, column);
      grid.put(new Cell(address, cell(address)));
      boolean endsRow = at < text.length() && text.charAt(at) == '\n';
      row += endsRow ? 1 : 0;
      column = endsRow ? 1 : column + 1;
      at++;
    }
  }

  private String cell(CellAddress address) {
    skipSpaces();
    int start = at;
    if (!text.startsWith("\"", at)) {
      while (!atEndOfCell()) {
        at++;
      }
      return text.substring(start, at);
    }
    do {
      at = text.indexOf('"', at + 1) + 1;
      if (at == 0) {
        throw badQuote(address, start, "a quote that opens here is never closed");
      }
    } while (text.startsWith("\"", at));
    String quoted = text.substring(start + 1, at - 1).replace("\"\"", "\"");
    skipSpaces();
    if (!atEndOfCell()) {
      throw badQuote(address, start, "this cell goes on after its closing quote");
    }
    return quoted;
  }

  private void skipSpaces() {
    while (text.startsWith(" ", at) && !atEndOfCell()) {
      at++;
    }
  }

  private boolean atEndOfCell() {
    return at == text.length() || text.charAt(at) == delimiter || text.charAt(at) == '\n';
  }

  private TableFault badQuote(CellAddress address, int start, String message) {
    return new TableFault(
        new Cell(address, text.substring(start).lines().findFirst().orElse("")),
        message,
        "put the whole cell in quotes, and double each quote inside it");
  }

  /** CSV has no merged cells, so neighbours that end in three dots stand for one. */
  private static void merge(Grid grid, int row) {
    Cell first = null;
    int last = 0;
    for (Cell cell : List.copyOf(grid.row(row, 1))) {
      if (cell.text().endsWith(MERGE)) {
        String own = cell.text().substring(0, cell.text().length() - MERGE.length()).trim();
        if (first == null
            || last != cell.column() - 1
            || !(own.isEmpty() || own.equals(first.text()))) {
          if (own.isEmpty()) {
            throw new TableFault(
                cell, "there is no pattern to go on with", "end the cell on its left in ... too");
          }
          first = new Cell(cell.address(), own);
        }
        grid.put(first.mergedInto(row, cell.column()));
        last = cell.column();
      }
    }
  }
}
