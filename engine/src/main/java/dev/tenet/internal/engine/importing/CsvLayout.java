package dev.tenet.internal.engine.importing;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.importing.CsvLines.Line;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a CSV file is laid out.
 *
 * @param padded whether a space follows each delimiter
 * @param hinted whether its first line is Excel's {@code sep=}
 * @param titleRows the rows above the header, apart from blank ones and the hint
 * @param matches how many columns the header names
 */
record CsvLayout(char delimiter, boolean padded, boolean hinted, int titleRows, long matches) {
  private static final Pattern HINT =
      Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t|]*+(\r|\n|\\z)");
  private static final int ROWS_SEARCHED = 20;

  /** Takes the delimiter and the row that name the most columns. */
  static CsvLayout find(
      String sample, @Nullable Character given, boolean tabsFirst, Predicate<String> isColumn)
      throws IOException {
    Matcher hint = HINT.matcher(sample);
    boolean hinted = hint.lookingAt();
    String delimiters =
        given != null ? given.toString() : hinted ? hint.group(1) : tabsFirst ? "\t,;|" : ",;\t|";
    CsvLayout best = null;
    for (int index = 0; index < delimiters.length(); index++) {
      char delimiter = delimiters.charAt(index);
      String text = sample.substring(hinted ? hint.end() : 0);
      for (boolean trims : List.of(false, true)) {
        List<Line> rows = rows(text, delimiter, trims);
        int header = header(rows, isColumn);
        long matches = rows.isEmpty() ? 0 : matches(rows.get(header), isColumn);
        boolean padded = trims && isPadded(rows(text, delimiter, false), header);
        if (best == null || (trims ? padded && matches >= best.matches : matches > best.matches)) {
          best = new CsvLayout(delimiter, padded, hinted, header, matches);
        }
      }
    }
    return requireNonNull(best);
  }

  private static List<Line> rows(String text, char delimiter, boolean trims) throws IOException {
    List<Line> rows = new ArrayList<>();
    try (CsvLines lines = new CsvLines(new StringReader(text), delimiter, trims)) {
      for (Line row = lines.next();
          row != null && rows.size() < ROWS_SEARCHED;
          row = lines.next()) {
        rows.add(row);
      }
    } catch (UnreadableText wrongDelimiterOrCutSample) {
      return rows;
    }
    return rows;
  }

  /** Only rows that are narrower than the header can be a title; others may be data. */
  private static int header(List<Line> rows, Predicate<String> isColumn) {
    int best = 0;
    long widestAbove = 0;
    for (int index = 0; index < rows.size(); index++) {
      Line row = rows.get(index);
      if (widestAbove < Math.max(2, row.filled())
          && matches(row, isColumn) > matches(rows.get(best), isColumn)) {
        best = index;
      }
      widestAbove = Math.max(widestAbove, row.filled());
    }
    return best;
  }

  private static long matches(Line row, Predicate<String> isColumn) {
    return row.cells().stream().filter(cell -> isColumn.test(cell.text())).count();
  }

  private static boolean isPadded(List<Line> rows, int header) {
    return rows.size() > header + 1
        && rows.stream()
            .skip(header)
            .allMatch(
                row ->
                    row.cells().size() > 1
                        && row.cells().get(1).form() == Datum.Form.PLAIN
                        && row.cells().get(1).text().startsWith(" "));
  }
}
