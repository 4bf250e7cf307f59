package dev.tenet.internal.parity.examples;

import static dev.tenet.internal.parity.examples.Examples.insert;
import static dev.tenet.internal.parity.examples.Instances.call;

import dev.tenet.internal.parity.Facts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sets up a puzzle, which ends in a halt, then solves it, and validates it in another group. */
final class SudokuGrid {
  private SudokuGrid() {}

  static List<Consumer<Facts>> play(Instances in) {
    List<Object> rows = nine(i -> in.make("CellRow", i));
    List<Object> columns = nine(i -> in.make("CellCol", i));
    List<Object> cells = IntStream.range(0, 81).mapToObj(i -> in.make("Cell")).toList();
    for (int i = 0; i < 81; i++) {
      call(rows.get(i / 9), "addCell", cells.get(i));
      call(columns.get(i % 9), "addCell", cells.get(i));
    }
    List<Object> squares =
        nine(
            i -> {
              List<Object> lines = new ArrayList<>(rows.subList(i / 3 * 3, i / 3 * 3 + 3));
              lines.addAll(columns.subList(i % 3 * 3, i % 3 * 3 + 3));
              return in.make("CellSqr", lines.toArray());
            });
    List<Object> givens = new ArrayList<>();
    for (int i = 0; i < 81; i++) {
      int row = i / 9;
      int column = i % 9;
      Object square = squares.get(row / 3 * 3 + column / 3);
      call(cells.get(i), "makeReferences", rows.get(row), columns.get(column), square);
      // About half of the grid in which each row is the one above, shifted.
      if (i * 7 % 13 < 7) {
        givens.add(in.make("Setting", row, column, (row * 3 + row / 3 + column) % 9 + 1));
      }
    }
    List<Object> all = new ArrayList<>(nine(i -> i + 1));
    List.of(cells, rows, columns, squares, givens).forEach(all::addAll);
    all.add(in.make("Counter", givens.size()));
    return List.of(insert(all.toArray()), insert(), facts -> facts.focus("validate"));
  }

  private static List<Object> nine(IntFunction<Object> element) {
    return IntStream.range(0, 9).mapToObj(element).toList();
  }
}
