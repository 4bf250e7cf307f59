package dev.tenet.internal.tables;

import dev.tenet.internal.dsl.source.CellAddress;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;

/**
 * Gives the cells of a workbook as text for DRL. Drools' own reader depends on the day and on the
 * display: it computes formulas again, rounds their results as shown, and writes 1000 as "1,000".
 */
final class CellValues {
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  /** A spreadsheet shows no more, so 0.1 + 0.2 is 0.3 there. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final DateTimeFormatter DROOLS_DATE =
      DateTimeFormatter.ofPattern("\"dd-MMM-yyyy\"", Locale.ENGLISH);

  private final DataFormatter formatter = new DataFormatter(Locale.ENGLISH);

  CellValues() {
    formatter.setUseCachedValuesForFormulaCells(true);
  }

  /** For a formula, that of the result which was saved with it. */
  static CellType typeOf(org.apache.poi.ss.usermodel.Cell cell) {
    return cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType();
  }

  Cell read(org.apache.poi.ss.usermodel.Cell cell) {
    CellAddress address =
        new CellAddress(
            cell.getSheet().getSheetName(), cell.getRowIndex() + 1, cell.getColumnIndex() + 1);
    if (lacksResult(cell)) {
      throw new TableFault(
          new Cell(address, "=" + cell.getCellFormula()),
          "this formula was saved without its result",
          "open the workbook in a spreadsheet program, and save it");
    }
    Cell shown = new Cell(address, formatter.formatCellValue(cell));
    return switch (typeOf(cell)) {
      case BOOLEAN -> new Cell(address, String.valueOf(cell.getBooleanCellValue()));
      case ERROR -> throw new TableFault(shown, "this cell holds an error, not a value", null);
      case NUMERIC ->
          new Cell(
              address,
              DateUtil.isCellDateFormatted(cell)
                  ? date(cell.getLocalDateTimeCellValue(), shown)
                  : number(cell.getNumericCellValue(), shown.text()),
              shown.text(),
              0);
      default -> shown;
    };
  }

  private static boolean lacksResult(org.apache.poi.ss.usermodel.Cell cell) {
    return cell.getCellType() == CellType.FORMULA
        && typeOf(cell) == CellType.NUMERIC
        && cell instanceof XSSFCell saved
        && (saved.getRawValue() == null || saved.getRawValue().isEmpty());
  }

  /** A format that only adds zeros is kept, as in 2.50 or the postcode 01234. */
  private static String number(double value, String shown) {
    BigDecimal exact = BigDecimal.valueOf(value).round(DIGITS);
    return PLAIN_NUMBER.matcher(shown).matches() && new BigDecimal(shown).compareTo(exact) == 0
        ? shown
        : exact.stripTrailingZeros().toPlainString();
  }

  /** Drools writes only the day, so a time is given as it is shown rather than lost. */
  private static String date(LocalDateTime value, Cell shown) {
    return value.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? DROOLS_DATE.format(value)
        : '"' + shown.text() + '"';
  }
}
