package dev.tenet.internal.tables;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.drools.decisiontable.parser.ActionType;
import org.drools.decisiontable.parser.ActionType.Code;
import org.jspecify.annotations.Nullable;

/** One table of a sheet: where the headings of its columns are, under its {@code RuleTable}. */
record Table(Grid grid, Cell start) {
  static final int KIND_ROW = 1;
  static final int PATTERN_ROW = 2;
  static final int TEMPLATE_ROW = 3;
  static final int FIRST_RULE_ROW = 5;

  /** What stands to the left of the table is comment. */
  Collection<Cell> row(int number) {
    return grid.row(number, start.column());
  }

  /** Like Drools, it goes by the first letter of a heading that it does not know. */
  @Nullable Code kindOf(Cell cell) {
    Cell heading = grid.at(start.row() + KIND_ROW, cell.column());
    if (heading == null) {
      return null;
    }
    Map<String, Code> kinds = ActionType.getTag2code();
    String tag = heading.text().toUpperCase(Locale.ROOT);
    return kinds.getOrDefault(tag, kinds.get(tag.substring(0, 1)));
  }

  /** For a merged pattern, the cell in which it is written. */
  @Nullable Cell patternOf(Cell cell) {
    Cell pattern = grid.at(start.row() + PATTERN_ROW, cell.column());
    return pattern == null || pattern.mergedFrom() == 0
        ? pattern
        : grid.at(pattern.row(), pattern.mergedFrom());
  }

  @Nullable Cell templateOf(Cell cell) {
    return grid.at(start.row() + TEMPLATE_ROW, cell.column());
  }
}
