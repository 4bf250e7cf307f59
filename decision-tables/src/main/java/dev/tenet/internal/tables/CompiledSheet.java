package dev.tenet.internal.tables;

import dev.tenet.internal.dsl.source.TableText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.drools.decisiontable.parser.DefaultRuleSheetListener;
import org.drools.template.model.Package;
import org.drools.template.model.Rule;
import org.drools.template.parser.DataListener;
import org.drools.template.parser.DecisionTableParseException;
import org.jspecify.annotations.Nullable;

/** One sheet, run through Drools' compiler cell by cell, so that each of its errors has a place. */
final class CompiledSheet {
  private final DefaultRuleSheetListener drools = new DefaultRuleSheetListener();
  private final Map<Integer, Table> tablesByRuleRow = new HashMap<>();
  private final List<Setting> settings = new ArrayList<>();
  private final Package compiled;

  /** The rules of later sheets get the sheet's name, as when Drools is told to read that sheet. */
  CompiledSheet(Grid grid, boolean first, Bounds bounds) {
    if (!first) {
      drools.setWorksheetName(grid.name());
    }
    Table table = null;
    for (int number : grid.rowNumbers()) {
      table = survey(grid, number, table, bounds);
      drools.newRow(number - 1, 0);
      grid.row(number, 1).forEach(this::feed);
    }
    drools.finishSheet();
    compiled = drools.getRuleSet();
  }

  List<Setting> settings() {
    return settings;
  }

  /** Notes what a row is, and gives the latest table. */
  private @Nullable Table survey(Grid grid, int number, @Nullable Table table, Bounds bounds) {
    Cell start = grid.row(number, 1).stream().filter(Cell::startsTable).findFirst().orElse(null);
    if (start != null) {
      return new Table(grid, start);
    }
    int below = table == null ? 0 : number - table.start().row();
    if (table != null && below < Table.FIRST_RULE_ROW) {
      return table;
    }
    Collection<Cell> row = table == null ? grid.row(number, 1) : table.row(number);
    // Drools lets the first row of a table be empty, but no other.
    if (table != null
        && !row.isEmpty()
        && (below <= Table.FIRST_RULE_ROW + 1 || tablesByRuleRow.containsKey(number - 1))) {
      RowChecks.checkRule(table, row, bounds);
      tablesByRuleRow.put(number, table);
      return table;
    }
    Setting setting = Setting.in(row);
    setting = setting == null ? Setting.in(grid.row(number, 1)) : setting;
    if (setting != null) {
      setting.check(settings);
      settings.add(setting);
    } else if (table != null) {
      RowChecks.checkNote(table, row);
    }
    return table;
  }

  private void feed(Cell cell) {
    try {
      drools.newCell(
          cell.row() - 1,
          cell.column() - 1,
          drools.isNumericDisabled() ? cell.shown() : cell.text(),
          cell.mergedFrom() == 0 ? DataListener.NON_MERGED : cell.mergedFrom() - 1);
    } catch (RuntimeException e) {
      // Drools often names a neighbour of the cell.
      throw new TableFault(
          cell,
          e instanceof DecisionTableParseException
              ? String.valueOf(e.getMessage()).replaceFirst(",? (in|at|above) cell [A-Z]+\\d+", "")
              : "this does not fit the template of its column",
          null);
    }
  }

  void writeRules(TableText text) {
    for (Rule rule : compiled.getRules()) {
      Table table = tablesByRuleRow.get(rule.getSpreadsheetRowNumber());
      if (table != null) {
        new RuleText(rule, table, text).write(compiled, settings);
      }
    }
  }
}
