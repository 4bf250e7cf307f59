package dev.tenet.internal.tables;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.drools.decisiontable.parser.ActionType;
import org.drools.decisiontable.parser.ActionType.Code;
import org.jspecify.annotations.Nullable;

/**
 * A row outside the tables that starts with one of Drools' keywords.
 *
 * @param key the keyword, in lower case
 */
record Setting(String key, Cell value) {
  private static final Set<String> REPEATABLE =
      Set.of("import", "variables", "functions", "queries", "declare");
  private static final Set<String> WHOLE_NUMBERS =
      Set.of("priority", "duration", "sequentialminpriority", "sequentialmaxpriority");
  private static final Set<String> OTHERS =
      Set.of(
          "ruleset",
          "unit",
          "dialect",
          "sequential",
          "escapequotes",
          "numericdisabled",
          "ignorenumericformat");

  /** Null for any other row. */
  static @Nullable Setting in(Collection<Cell> row) {
    List<Cell> cells = row.stream().limit(2).toList();
    if (cells.size() < 2) {
      return null;
    }
    Setting setting = new Setting(cells.get(0).text().toLowerCase(Locale.ROOT), cells.get(1));
    return REPEATABLE.contains(setting.key)
            || WHOLE_NUMBERS.contains(setting.key)
            || OTHERS.contains(setting.key)
            || setting.attribute() != null
        ? setting
        : null;
  }

  /** The attribute that it gives to each rule of its sheet, if any. */
  @Nullable Code attribute() {
    return ActionType.getAttributeCodeSet().stream()
        .filter(code -> code.getColHeader().equalsIgnoreCase(key))
        .findFirst()
        .orElse(null);
  }

  /** Drools finds these faults only later, and says no place for some. */
  void check(List<Setting> earlier) {
    if (attribute() != null && earlier.stream().anyMatch(other -> other.key.equals(key))) {
      throw new TableFault(value, "this sheet sets '" + key + "' twice", null);
    }
    if (WHOLE_NUMBERS.contains(key) && !isWholeNumber()) {
      throw new TableFault(value, "'" + key + "' must be a whole number", null);
    }
    if (key.equals("variables") && !items().stream().allMatch(item -> item.matches("\\S+ +\\S+"))) {
      throw new TableFault(
          value, "each global needs a class and a name", "write, say, java.util.List log");
    }
  }

  private boolean isWholeNumber() {
    return value.text().matches("[-+]?\\d{1,10}")
        && Long.parseLong(value.text()) == (int) Long.parseLong(value.text());
  }

  /** The parts of a value that is a list. */
  List<String> items() {
    return Stream.of(value.text().split(",", -1))
        .map(String::trim)
        .filter(item -> !item.isEmpty())
        .toList();
  }
}
