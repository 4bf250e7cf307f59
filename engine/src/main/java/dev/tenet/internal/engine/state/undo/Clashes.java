package dev.tenet.internal.engine.state.undo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a {@link KeyTable} whose codes were taken. A {@link HashMap} stays quick however many
 * have one code. Putting an entry back into one would allocate, so a removed key keeps its cell
 * until half of the cells are empty.
 */
final class Clashes {
  private static final class Cell {
    @Nullable Object value;
  }

  private Map<Object, Cell> cells = new HashMap<>();
  private int size;

  int size() {
    return size;
  }

  @Nullable Object get(Object key) {
    Cell cell = cells.get(key);
    return cell == null ? null : cell.value;
  }

  /** Null removes the key. */
  void set(Object key, @Nullable Object value, Undo undo) {
    Cell cell = cells.computeIfAbsent(key, unused -> new Cell());
    Object before = cell.value;
    Map<Object, Cell> cellsBefore = cells;
    int sizeBefore = size;
    undo.add(
        () -> {
          cell.value = before;
          cells = cellsBefore;
          size = sizeBefore;
        });
    cell.value = value;
    size += (value == null ? 0 : 1) - (before == null ? 0 : 1);
    if (cells.size() > 2 * size) {
      cells = new HashMap<>();
      cellsBefore.forEach(
          (kept, its) -> {
            if (its.value != null) {
              cells.put(kept, its);
            }
          });
    }
  }

  List<Object> keys() {
    return cells.keySet().stream().filter(key -> get(key) != null).toList();
  }
}
