package dev.tenet.internal.tables;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.io.TempDir;

/** Writes tables, in which a bar parts the cells, and loads them under one schema. */
abstract class TableFixture {
  static final String DISCOUNTS =
      """
      RuleSet|shop
      NO-LOOP|true

      RuleTable Discount
      CONDITION|CONDITION|ACTION|ACTION
      $o : Order...|...|$o|$o
      tier|total >= $param|setPercent($paramL)|setNote("$param")
      Tier|From|Percent|Note
      gold|100.5|10|Zoë
      basic|500|3|plain
      """;

  @TempDir Path folder;

  Schema load(String name, byte[] table) throws IOException {
    Files.write(folder.resolve(name), table);
    return Schema.load(
        Files.writeString(
            folder.resolve("shop.yaml"),
            """
            drl: [%s]
            classes:
              Order:
                attributes: {tier: string, total: decimal, percent: int, note: string, day: date}
            """
                .formatted(name)));
  }

  List<Diagnostic> errors(String name, byte[] table) {
    return catchThrowableOfType(SchemaException.class, () -> load(name, table)).diagnostics();
  }

  /** The percent and note that an order ends up with. */
  static String discount(Schema schema, String tier, int total) {
    try (Session session = Tenet.builder(schema).open()) {
      return discount(session, tier, total);
    }
  }

  static String discount(Session session, String tier, int total) {
    session.write(tx -> tx.create("Order", Map.of("tier", tier, "total", total)));
    return session
        .read(tx -> tx.query("[{percent = o.percent, note = o.note} for o in Order]", Map.of()))
        .toString();
  }

  static byte[] xlsx(String table) throws IOException {
    Workbook workbook = new XSSFWorkbook();
    addSheet(workbook, "Prices", table);
    return saved(workbook);
  }

  /** Numbers become numeric cells, and three dots merge a cell with the next. */
  static Sheet addSheet(Workbook workbook, String name, String table) {
    Sheet sheet = workbook.createSheet(name);
    for (String line : table.lines().toList()) {
      Row row = sheet.createRow(sheet.getLastRowNum() + 1);
      String[] cells = line.split("\\|", -1);
      for (int column = 0; column < cells.length; column++) {
        if (cells[column].equals("...")) {
          sheet.addMergedRegion(
              new CellRangeAddress(row.getRowNum(), row.getRowNum(), column - 1, column));
        } else if (cells[column].matches("\\d+(\\.\\d+)?")) {
          row.createCell(column).setCellValue(Double.parseDouble(cells[column]));
        } else {
          row.createCell(column).setCellValue(cells[column].replace("...", ""));
        }
      }
    }
    return sheet;
  }

  static byte[] saved(Workbook workbook) throws IOException {
    try (workbook) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      workbook.write(bytes);
      return bytes.toByteArray();
    }
  }
}
