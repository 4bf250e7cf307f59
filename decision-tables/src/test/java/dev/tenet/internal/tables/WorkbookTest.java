package dev.tenet.internal.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RuleInfo;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest extends TableFixture {
  @Test
  void eachRowIsARuleInEitherFormat() throws IOException {
    Workbook old = new HSSFWorkbook();
    addSheet(old, "Prices", DISCOUNTS);

    assertThat(discount(load("t.xlsx", xlsx(DISCOUNTS)), "gold", 101)).contains("=10", "Zoë");
    Schema schema = load("T.XLS", saved(old));
    assertThat(discount(schema, "basic", 500)).contains("=3", "plain");
    assertThat(discount(schema, "gold", 100)).doesNotContain("Zoë");
  }

  @Test
  void everySheetWithATableCountsAndKeepsItsOwnAttributes() throws IOException {
    Workbook workbook = new XSSFWorkbook();
    addSheet(workbook, "Cover", "Our prices").getRow(0).createCell(1).setCellFormula("1/0");
    addSheet(workbook, "Home", DISCOUNTS.replace("NO-LOOP|true", "PRIORITY|7"));
    addSheet(workbook, "Export", DISCOUNTS.replace("NO-LOOP|true", "AGENDA-GROUP|immediate"));

    assertThat(load("t.xlsx", saved(workbook)).catalog())
        .map(
            rule ->
                rule.name()
                    + " "
                    + rule.salience()
                    + " "
                    + rule.agendaGroup()
                    + " "
                    + rule.location())
        .map(line -> line.replace(folder + "/", ""))
        .containsExactlyInAnyOrder(
            "Discount_9 7 deferred t.xlsx[Home]:9:1",
            "Discount_10 7 deferred t.xlsx[Home]:10:1",
            "Discount Export_9 0 immediate t.xlsx[Export]:9:1",
            "Discount Export_10 0 immediate t.xlsx[Export]:10:1");
  }

  @Test
  void aSequentialTableFiresFromTopToBottom() throws IOException {
    assertThat(load("t.xlsx", xlsx(DISCOUNTS.replace("NO-LOOP", "Sequential"))).catalog())
        .map(RuleInfo::salience)
        .containsExactly(65_535, 65_534);
  }

  @Test
  void aDatabaseOpensWithoutItsTableAndARefusalStillNamesTheRow() throws IOException {
    String refusing = DISCOUNTS.replace("|$o|$o", "|$o|tenet").replace("setNote", "abort");
    Tenet.builder(load("t.xlsx", xlsx(refusing))).directory(folder.resolve("db")).open().close();
    Files.delete(folder.resolve("t.xlsx"));

    try (Session session = Tenet.open(folder.resolve("db"))) {
      assertThatThrownBy(() -> discount(session, "basic", 600))
          .hasMessageContaining("Discount_10 (t.xlsx[Prices]:10): plain");
    }
  }

  @Test
  void theSameTableSavedElsewhereAndLoadedFromTheClassPathIsNoChange() throws IOException {
    Schema fromFile = load("t.xlsx", xlsx(DISCOUNTS));
    Files.write(folder.resolve("t.xlsx"), with(cell -> cell.getRow().setHeightInPoints(40), "0"));
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
        Session session = Tenet.builder(fromFile).open()) {
      thread.setContextClassLoader(loader);
      assertThat(session.dryRunApply(Schema.loadResource("shop.yaml"), false).changes()).isEmpty();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1000                | $#,##0  | 1000
          0.125               | 0%      | 0.125
          2.5                 | 0.00    | 2.50
          2.555               | 0.00    | 2.555
          1234                | 00000   | 01234
          0.30000000000000004 | General | 0.3
          123456789012345     | General | 123456789012345
          """)
  void aNumberIsItsValueAndNotItsDisplay(double value, String format, String written)
      throws IOException {
    assertThat(drl(with(cell -> cell.setCellValue(value), format)))
        .contains("total >= " + written + ")");
  }

  @Test
  void aDateCanBeComparedWithOneOfTheSchema() throws IOException {
    byte[] table =
        with(
            cell -> {
              cell.getSheet().getRow(6).getCell(1).setCellValue("day >=");
              cell.getSheet().getRow(8).getCell(1).setBlank();
              cell.setCellValue(LocalDate.of(2026, 3, 1));
            },
            "d/m/yy");
    try (Session session = Tenet.builder(load("t.xlsx", table)).open()) {
      for (LocalDate day : new LocalDate[] {LocalDate.of(2026, 2, 28), LocalDate.of(2026, 3, 1)}) {
        session.write(tx -> tx.create("Order", Map.of("tier", "basic", "day", day)));
      }
      Object days =
          session.read(tx -> tx.query("[o.day for o in Order if o.percent == 3]", Map.of()));
      assertThat(days).hasToString("[2026-03-01]");
    }
  }

  @Test
  void aFormulaGivesItsSavedResultAndAnErrorIsRefused() throws IOException {
    assertThat(drl(with(cell -> cell.setCellFormula("RAND()"), "0"))).contains("total >= 500)");
    byte[] uncomputed = with(cell -> cell.getRow().createCell(1).setCellFormula("1+1"), "0");
    assertThat(errors("t.xlsx", uncomputed).toString())
        .contains("without its result", "B10 | =1+1");
    byte[] failed = with(cell -> cell.setCellErrorValue(FormulaError.DIV0.getCode()), "0");
    assertThat(errors("t.xlsx", failed).toString()).contains("B10 | #DIV/0!");
  }

  /** The discounts, after a change to the cell B10. */
  private static byte[] with(Consumer<Cell> change, String format) throws IOException {
    Workbook workbook = new XSSFWorkbook();
    Cell cell = addSheet(workbook, "Prices", DISCOUNTS).getRow(9).getCell(1);
    CellStyle style = workbook.createCellStyle();
    style.setDataFormat(workbook.createDataFormat().getFormat(format));
    cell.setCellStyle(style);
    change.accept(cell);
    return saved(workbook);
  }

  private static String drl(byte[] workbook) {
    return new DecisionTables().compileWorkbook("t.xlsx", workbook).text();
  }
}
