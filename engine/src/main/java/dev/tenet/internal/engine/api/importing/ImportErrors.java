package dev.tenet.internal.engine.api.importing;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import dev.tenet.ImportException;
import dev.tenet.internal.engine.api.importing.files.Totals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Collects what is wrong with the files, so that the user can mend much in one go. */
final class ImportErrors {
  private static final int MOST_ROWS_LISTED = 20;

  private record Place(int file, long line) {}

  private final List<String> ofFiles = new ArrayList<>();
  private final Set<Place> badRows = new HashSet<>();
  private final NavigableMap<Place, List<String>> listed =
      new TreeMap<>(Comparator.comparingInt(Place::file).thenComparingLong(Place::line));

  /** A fault that keeps a file, or the rest of it, from being read. */
  void inFile(String place, String cause) {
    ofFiles.add(place + ": " + cause);
  }

  void inCell(Row row, Column column, String cause) {
    // Advice on how to read the word Total as a value would lead astray.
    String fault = row.hasTotalsLabelIn(column) ? cause.split("; ", 2)[0] : cause;
    inRow(
        row.source(),
        row.line(),
        "column "
            + quote(column.header())
            + ": "
            + fault
            + (row.looksLikeTotals() ? "; " + Totals.ADVICE : ""));
  }

  void inRow(Table.Source source, long line, String cause) {
    Place place = new Place(source.order(), line);
    badRows.add(place);
    listed
        .computeIfAbsent(place, unused -> new ArrayList<>())
        .add(source.file() + ":" + line + ": " + cause);
    if (listed.size() > MOST_ROWS_LISTED) {
      listed.pollLastEntry();
    }
  }

  int fileFaults() {
    return ofFiles.size();
  }

  void throwIfAny() {
    if (ofFiles.isEmpty() && badRows.isEmpty()) {
      return;
    }
    List<String> lines = new ArrayList<>(ofFiles);
    listed.values().forEach(lines::addAll);
    lines.add(total() + "Nothing was imported.");
    throw new ImportException(String.join("\n", lines));
  }

  private String total() {
    int count = badRows.size();
    if (count > MOST_ROWS_LISTED) {
      return count + " bad rows; these are the first " + MOST_ROWS_LISTED + ". ";
    }
    return count == 0 ? "" : count + (count == 1 ? " bad row. " : " bad rows. ");
  }
}
