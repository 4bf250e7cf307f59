package dev.tenet.internal.engine.api.importing.files;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.api.importing.files.CsvLines.Line;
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
 * @param allQuoted whether it starts with every cell in quotes, which then say nothing
 * @param hinted whether its first line is Excel's {@code sep=}
 * @param titleRows the rows above the header, apart from blank ones and the hint
 * @param matches how many columns the header names
 */
record CsvLayout(
    char delimiter,
    boolean padded,
    boolean allQuoted,
    boolean hinted,
    int titleRows,
    long matches) {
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
          best =
              new CsvLayout(delimiter, padded, isAllQuoted(rows, header), hinted, header, matches);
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

  /** A title is narrower than the header, or has a blank row after it. Other rows may be data. */
  private static int header(List<Line> rows, Predicate<String> isColumn) {
    int best = 0;
    long widestAbove = 0;
    for (int index = 0; index < rows.size(); index++) {
      Line row = rows.get(index);
      boolean setApart = index > 0 && row.number() > rows.get(index - 1).number() + 1;
      long lead = matches(row, isColumn) - matches(rows.get(best), isColumn);
      // A title of one word may happen to be the name of an attribute.
      boolean better =
          lead > 0
              || (lead == 0
                  && matches(row, isColumn) > 0
                  && rows.get(best).filled() == 1
                  && row.filled() > 1);
      if (better && (setApart || widestAbove < Math.max(2, row.filled()))) {
        best = index;
      }
      widestAbove = Math.max(widestAbove, row.filled());
    }
    return best;
  }

  private static long matches(Line row, Predicate<String> isColumn) {
    return row.cells().stream().filter(cell -> isColumn.test(cell.text())).count();
  }

  /**
   * A space starts the second cell of the header and of each row, unless that is quoted or empty.
   */
  private static boolean isPadded(List<Line> rows, int header) {
    List<String> seconds =
        rows.stream()
            .skip(header)
            .flatMap(row -> row.cells().stream().skip(1).limit(1))
            .filter(cell -> cell.form() == Datum.Form.PLAIN && !cell.text().isEmpty())
            .map(Datum.Cell::text)
            .toList();
    return seconds.size() > 1
        && seconds.stream().allMatch(text -> text.startsWith(" "))
        && rows.get(header).cells().stream().skip(1).allMatch(cell -> cell.text().startsWith(" "));
  }

  private static boolean isAllQuoted(List<Line> rows, int header) {
    return rows.stream()
        .skip(header)
        .flatMap(row -> row.cells().stream())
        .allMatch(cell -> cell.form() == Datum.Form.QUOTED);
  }
}
