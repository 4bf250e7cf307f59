package dev.tenet.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

class BoundsTest extends TableFixture {
  @Test
  void anArchiveThatUnpacksToTooMuchIsRefused() throws IOException {
    assertThat(error(zip(17, 1 << 20))).contains("unpacks to more than 16 MiB");
    assertThat(error(zip(Bounds.MOST_PARTS + 1, 1))).contains("more than 1,000 parts");
  }

  @Test
  void aMergedRangeCountsWithAllItsCells() throws IOException {
    Workbook workbook = new XSSFWorkbook();
    addSheet(workbook, "Prices", DISCOUNTS + "\nnote")
        .addMergedRegion(CellRangeAddress.valueOf("A12:ZZ1000000"));

    assertThat(error(saved(workbook))).contains("more than 200,000 cells");
  }

  @Test
  void tooManyRulesAndTooMuchTextAreRefused() {
    String many = DISCOUNTS + "a|1|1|n\n".repeat(Bounds.MOST_RULES - 1);
    assertThat(errors("t.csv", many.getBytes(UTF_8)).toString())
        .contains("t.csv:2009:1", "more than 2,000 rules");
    String blownUp =
        DISCOUNTS.replace("\"$param\"", "$param".repeat(10_000)).replace("Zoë", "x".repeat(1_000));
    assertThat(errors("t.csv", blownUp.getBytes(UTF_8)).toString()).contains("8 MiB of DRL");
  }

  @Test
  void aWorkbookThatCannotBeReadSaysWhy() throws IOException, GeneralSecurityException {
    byte[] whole = xlsx(DISCOUNTS);
    assertThat(error(Arrays.copyOf(whole, whole.length / 2))).contains("damaged");
    assertThat(error(zip(1, 1))).contains("neither XLSX nor XLS");

    ByteArrayOutputStream locked = new ByteArrayOutputStream();
    try (POIFSFileSystem container = new POIFSFileSystem()) {
      Encryptor encryptor = new EncryptionInfo(EncryptionMode.standard).getEncryptor();
      encryptor.confirmPassword("secret");
      try (OutputStream out = encryptor.getDataStream(container)) {
        out.write(whole);
      }
      container.writeFilesystem(locked);
    }
    assertThat(error(locked.toByteArray())).contains("needs a password");
  }

  private String error(byte[] workbook) {
    return errors("t.xlsx", workbook).toString();
  }

  private static byte[] zip(int parts, int bytesEach) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int part = 0; part < parts; part++) {
        zip.putNextEntry(new ZipEntry("xl/part" + part + ".xml"));
        zip.write(new byte[bytesEach]);
      }
    }
    return bytes.toByteArray();
  }
}
