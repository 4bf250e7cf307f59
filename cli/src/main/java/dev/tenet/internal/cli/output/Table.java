package dev.tenet.internal.cli.output;

import static java.util.stream.Collectors.joining;

import dev.tenet.Violation;
import dev.tenet.internal.json.ValueText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jline.utils.WCWidth;
import org.jspecify.annotations.Nullable;

/** Rows of values under named columns. Null is an empty cell. */
public final class Table {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\r\n]|^\\s|\\s$");

  private record Layout(int width, boolean numbers) {
    String pad(String cell) {
      String gap = " ".repeat(width - widthOf(cell));
      return numbers ? gap + cell : cell + gap;
    }
  }

  private final List<String> columns;
  private final List<List<?>> rows = new ArrayList<>();

  public Table(List<String> columns) {
    this.columns = columns;
  }

  /** A row for each record. Objects of different subclasses give the union of their columns. */
  static Table ofRecords(Collection<?> items) {
    List<Map<?, ?>> records =
        items.stream()
            .<Map<?, ?>>map(item -> item instanceof Map<?, ?> parts ? parts : Map.of())
            .toList();
    Set<String> names = new LinkedHashSet<>();
    records.forEach(parts -> parts.keySet().forEach(name -> names.add(String.valueOf(name))));
    Table table = new Table(List.copyOf(names));
    records.forEach(parts -> table.add(names.stream().map(parts::get).toList()));
    return table;
  }

  static Table ofValues(Collection<?> items) {
    Table table = new Table(List.of("value"));
    items.forEach(item -> table.add(Collections.singletonList(item)));
    return table;
  }

  public static Table ofViolations(List<Violation> violations) {
    Table table = new Table(List.of("rule", "object", "message"));
    violations.forEach(
        each -> table.add(Arrays.asList(each.rule(), each.object(), each.message())));
    return table;
  }

  /** Adds a row with a value for each column. */
  public void add(List<?> row) {
    rows.add(row);
  }

  /** Prints it for a person, with numbers to the right. */
  public void printAligned(PrintWriter out) {
    List<Layout> layouts = IntStream.range(0, columns.size()).mapToObj(this::layout).toList();
    out.println(aligned(columns, layouts));
    out.println(
        aligned(layouts.stream().map(layout -> "-".repeat(layout.width())).toList(), layouts));
    rows.forEach(row -> out.println(aligned(row, layouts)));
  }

  /** Prints it as CSV, in which empty text has quotes and null has none. */
  void printCsv(PrintWriter out) {
    out.println(csv(columns));
    rows.forEach(row -> out.println(csv(row)));
  }

  private Layout layout(int column) {
    int width =
        rows.stream()
            .mapToInt(row -> widthOf(shown(row.get(column))))
            .reduce(widthOf(columns.get(column)), Math::max);
    return new Layout(width, rows.stream().anyMatch(row -> row.get(column) instanceof Number));
  }

  private static String aligned(List<?> row, List<Layout> layouts) {
    StringJoiner line = new StringJoiner("  ");
    for (int column = 0; column < row.size(); column++) {
      line.add(layouts.get(column).pad(shown(row.get(column))));
    }
    return line.toString().stripTrailing();
  }

  private static String shown(@Nullable Object value) {
    return value == null ? "" : Text.oneLine(ValueText.of(value));
  }

  private static int widthOf(String cell) {
    return cell.codePoints().map(character -> Math.max(0, WCWidth.wcwidth(character))).sum();
  }

  private static String csv(List<?> row) {
    return row.stream()
        .map(value -> value == null ? "" : csvCell(ValueText.of(value)))
        .collect(joining(","));
  }

  private static String csvCell(String text) {
    return text.isEmpty() || NEEDS_QUOTES.matcher(text).find()
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }
}
