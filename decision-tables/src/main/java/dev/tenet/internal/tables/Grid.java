package dev.tenet.internal.tables;

import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells of one sheet that have content, by row and column. */
final class Grid {
  private final NavigableMap<Integer, NavigableMap<Integer, Cell>> rows = new TreeMap<>();
  private final String name;
  private final Bounds bounds;

  Grid(String name, Bounds bounds) {
    this.name = name;
    this.bounds = bounds;
  }

  /** Empty for a CSV file. */
  String name() {
    return name;
  }

  void put(Cell cell) {
    if (!cell.text().isEmpty()) {
      bounds.countCell(cell);
      rows.computeIfAbsent(cell.row(), row -> new TreeMap<>()).put(cell.column(), cell);
    }
  }

  @Nullable Cell at(int row, int column) {
    NavigableMap<Integer, Cell> cells = rows.get(row);
    return cells == null ? null : cells.get(column);
  }

  NavigableSet<Integer> rowNumbers() {
    return rows.navigableKeySet();
  }

  Collection<Cell> row(int number, int firstColumn) {
    NavigableMap<Integer, Cell> cells = rows.get(number);
    return cells == null ? List.of() : cells.tailMap(firstColumn).values();
  }

  Stream<Cell> cells() {
    return rows.values().stream().flatMap(cells -> cells.values().stream());
  }
}
