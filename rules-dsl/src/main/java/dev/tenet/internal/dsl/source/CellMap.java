package dev.tenet.internal.dsl.source;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the cell that a place in a {@link TableText} comes from. */
final class CellMap {
  private static final Pattern MARK = Pattern.compile("(\\d{1,9}),(\\d{1,9}),(\\d{1,9})");

  /** By the offset from which each one holds. */
  private final NavigableMap<Integer, CellAddress> cells = new TreeMap<>();

  /** Null for any other text. */
  static @Nullable CellMap of(String text) {
    if (!text.startsWith(TableText.HEADING)) {
      return null;
    }
    CellMap map = new CellMap();
    String sheet = "";
    int offset = 0;
    for (String line : text.substring(text.lastIndexOf(TableText.HEADING)).lines().toList()) {
      if (line.startsWith(TableText.SHEET)) {
        sheet = line.substring(TableText.SHEET.length());
      } else if (line.startsWith(TableText.MARKS)) {
        for (Matcher mark = MARK.matcher(line); mark.find(); ) {
          offset += Integer.parseInt(mark.group(1));
          map.cells.put(
              offset,
              new CellAddress(
                  sheet, Integer.parseInt(mark.group(2)), Integer.parseInt(mark.group(3))));
        }
      }
    }
    return map.cells.isEmpty() ? null : map;
  }

  /**
   * Of several cells under the place, it takes the first of the lowest row: a value is more often
   * at fault than the heading that many rules share.
   */
  Position locate(Position inText, int start, int lineStart) {
    CellAddress cell =
        between(start, start + inText.width()).stream()
            .max(Comparator.comparingInt(CellAddress::row))
            .orElseThrow();
    List<String> others =
        between(lineStart, lineStart + inText.lineText().length()).stream()
            .filter(other -> !other.equals(cell))
            .map(CellAddress::name)
            .distinct()
            .toList();
    String shown = inText.lineText().stripLeading();
    return new Position(
        cell.sheet().isEmpty() ? inText.file() : inText.file() + "[" + cell.sheet() + "]",
        cell.row(),
        cell.column(),
        inText.width(),
        shown,
        new Position.InTable(
            cell.name(),
            Math.max(1, inText.column() - (inText.lineText().length() - shown.length())),
            others));
  }

  private Collection<CellAddress> between(int start, int end) {
    Integer floor = cells.floorKey(start);
    int first = floor == null ? cells.firstKey() : floor;
    return cells.subMap(first, Math.max(first + 1, end)).values();
  }
}
