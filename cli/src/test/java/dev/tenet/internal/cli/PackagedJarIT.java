package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.CliFixture.Result;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only the packaged jar can get wrong: service files, logging and the locale. */
@EnabledOnOs(OS.LINUX)
class PackagedJarIT {
  @Test
  void itReadsAWorkbookWithoutALogLine(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("s.yaml"), "{drl: [t.xlsx], classes: {Item: {}}}");
    try (XSSFWorkbook workbook = new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(folder.resolve("t.xlsx"))) {
      Sheet sheet = workbook.createSheet();
      for (String text : List.of("RuleTable T", "CONDITION", "", "Item()", "Any", "x")) {
        sheet.createRow(sheet.getLastRowNum() + 1).createCell(0).setCellValue(text);
      }
      workbook.write(out);
    }

    assertThat(run(folder, "tenet check s.yaml"))
        .isEqualTo(new Result(0, "s.yaml: ok (1 class, 1 rule)\n", ""));
  }

  @Test
  void itStoresAndPrintsUnicodeInAnAsciiLocaleWithoutALogLine(@TempDir Path folder)
      throws Exception {
    Files.writeString(folder.resolve("shop.yaml"), CliFixture.SHOP);

    Result result =
        run(
            folder,
            """
        tenet apply shop.yaml --db db > /dev/null
        tenet exec --db db -e "let item = create Item(sku = 'Zoë 日本'); activate item.chase()"
        tenet query --db db Item.sku
        """);

    assertThat(result).isEqualTo(new Result(0, "ok\nZoë 日本\n", ""));
  }

  private static Result run(Path folder, String commands) throws Exception {
    Files.createSymbolicLink(
        folder.resolve("tenet.jar"), Path.of("target/tenet.jar").toAbsolutePath());
    Files.createSymbolicLink(folder.resolve("jdk"), Path.of(System.getProperty("java.home")));

    return Shell.run(
        folder,
        """
        tenet() { jdk/bin/java -Dsun.misc.unsafe.memory.access=allow -jar tenet.jar "$@"; }
        """
            + commands);
  }
}
