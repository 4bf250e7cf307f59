package dev.tenet.internal.tables;

import java.util.Collection;
import java.util.regex.Pattern;
import org.drools.decisiontable.parser.ActionType.Code;

/** Refuses the rows that Drools would misread in silence. */
final class RowChecks {
  private static final Pattern NUMBER_WITH_COMMA =
      Pattern.compile("[-+]?\\d++(?:[. '\\u00A0]\\d{3})*+(?:,\\d++)++(?:\\.\\d++)?");
  private static final Pattern TAKES_LIST = Pattern.compile("\\$\\d|forall|\\bin\\s*\\(");

  private RowChecks() {}

  /** A row that holds a rule. */
  static void checkRule(Table table, Collection<Cell> row, Bounds bounds) {
    bounds.countRule(row.iterator().next());
    for (Cell value : row) {
      if (table.kindOf(value) == null) {
        throw new TableFault(
            value,
            "this column has no heading, such as CONDITION or ACTION",
            "put notes to the left of the table");
      }
      Cell template = table.templateOf(value);
      Cell pattern = table.patternOf(value);
      String code = template == null ? "" : template.text();
      bounds.countText(
          value, mostText(code, value.text()) + (pattern == null ? 0 : pattern.text().length()));
      if (table.grid().name().isEmpty()
          && template != null
          && NUMBER_WITH_COMMA.matcher(value.text()).matches()
          && !TAKES_LIST.matcher(code).find()) {
        throw new TableFault(
            value,
            "'" + value.text() + "' may be one number or several",
            "write a number as 1234.5, and a list with a space after each comma");
      }
    }
  }

  /** Each placeholder starts with a dollar, and {@code forall} repeats for each item. */
  private static long mostText(String template, String value) {
    long uses = Math.max(1, template.chars().filter(c -> c == '$').count());
    long copies = template.contains("forall") ? value.chars().filter(c -> c == ',').count() + 1 : 1;
    return copies * template.length() + uses * value.length();
  }

  /** A row below the empty one that ends a table, which Drools takes for a note. */
  static void checkNote(Table table, Collection<Cell> row) {
    if (row.stream().anyMatch(cell -> isOwn(cell) && table.kindOf(cell) == Code.CONDITION)
        && row.stream().anyMatch(cell -> isOwn(cell) && table.kindOf(cell) == Code.ACTION)) {
      throw new TableFault(
          row.iterator().next(),
          "this looks like a rule, but an empty row above it has ended the table",
          "remove the empty row; or, if this is a note, put it in one cell");
    }
  }

  private static boolean isOwn(Cell cell) {
    return cell.mergedFrom() == 0 || cell.mergedFrom() == cell.column();
  }
}
