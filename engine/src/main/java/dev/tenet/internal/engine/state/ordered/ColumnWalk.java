package dev.tenet.internal.engine.state.ordered;

import java.util.List;
import java.util.function.Predicate;

/**
 * Walks a range of a tree in the order of some columns, each up or down. Nulls come last, and equal
 * entries go by age.
 */
final class ColumnWalk {
  private final Tree tree;
  private final List<Boolean> descending;
  private final int firstColumn;
  private final Predicate<Object> sink;
  private final Cursor cursor;

  ColumnWalk(Tree tree, List<Boolean> descending, int firstColumn, Predicate<Object> sink) {
    this.tree = tree;
    this.descending = descending;
    this.firstColumn = firstColumn;
    this.sink = sink;
    this.cursor = new Cursor(tree);
  }

  /** Says whether it got to the end. */
  boolean walk(int from, int to) {
    return from >= to || walk(from, to, firstColumn);
  }

  /** The entries are equal in all earlier columns. */
  private boolean walk(int from, int to, int column) {
    int key = column - firstColumn;
    if (to - from == 1
        || (firstColumn + descending.size() == tree.form.columns
            && descending.lastIndexOf(true) < key)) {
      for (int rank = from; rank < to; rank++) {
        if (!sink.test(cursor.row(rank))) {
          return false;
        }
      }
      return true;
    }
    if (key == descending.size()) {
      AgeWalk rest = new AgeWalk(tree, List.of());
      rest.add(from, to);
      return rest.drain(sink);
    }
    int ascendingFrom =
        !descending.get(key)
            ? from
            : cursor.cell(to - 1, column) == null ? endOfRun(to - 1, from - 1, column) + 1 : to;
    for (int end = ascendingFrom, start; end > from; end = start) {
      start = endOfRun(end - 1, from - 1, column) + 1;
      if (!walk(start, end, column + 1)) {
        return false;
      }
    }
    for (int start = ascendingFrom, end; start < to; start = end) {
      end = endOfRun(start, to, column);
      if (!walk(start, end, column + 1)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The first rank on the way to {@code beyond} that has another value, or else that one. Most runs
   * are short, so the steps start small.
   */
  private int endOfRun(int rank, int beyond, int column) {
    Object value = cursor.cell(rank, column);
    int direction = Integer.signum(beyond - rank);
    int same = rank;
    int other = beyond;
    for (int step = 1; Math.abs(other - same) > 1; step *= 2) {
      step = Math.min(step, Math.abs(other - same) / 2);
      int probe = same + direction * step;
      if (tree.form.compare(column, cursor.cell(probe, column), value) == 0) {
        same = probe;
      } else {
        other = probe;
      }
    }
    return other;
  }
}
