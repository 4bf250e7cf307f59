package dev.tenet.internal.engine.api.importing.files;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognizes the row that a report adds below its data. */
public final class Totals {
  public static final String ADVICE = "this looks like a row of totals; if so, remove it";

  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)\\h*(grand |sub[- ]?)?(total[est]?|totaal|sum|summ[ae]|gesamt(summe)?|zwischensumme)"
              + "( général| general| amount| due| \\(.*\\)| (?-i:[A-Z]{3}))?\\h*:?\\h*");

  private Totals() {}

  /** The row's first cell that is not blank, if that is a word such as Total. */
  public static @Nullable Datum label(List<? extends Datum> row) {
    for (Datum value : row) {
      if (!(value instanceof Datum.Cell cell)) {
        return null;
      } else if (!cell.text().isBlank()) {
        return LABEL.matcher(cell.text()).matches() ? cell : null;
      }
    }
    return null;
  }
}
