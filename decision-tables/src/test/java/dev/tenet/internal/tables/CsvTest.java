package dev.tenet.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.dsl.source.Encodings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest extends TableFixture {
  private static final String COMMAS = DISCOUNTS.replace('|', ',');
  private static final String SEMICOLONS = DISCOUNTS.replace('|', ';');

  @Test
  void itReadsTheFormsThatSpreadsheetsSave() throws IOException {
    for (byte[] form :
        List.of(
            COMMAS.getBytes(UTF_8),
            COMMAS.replace("gold", "gold\u00A0").getBytes(UTF_8),
            ("\uFEFF" + COMMAS.replace("\n", ",,\r\n")).getBytes(UTF_8),
            ("\uFEFF" + DISCOUNTS.replace('|', '\t')).getBytes(UTF_16LE),
            SEMICOLONS.replace("Discount", "Discount, by tier").getBytes(Encodings.WINDOWS_1252),
            ("sep=;\r" + SEMICOLONS.replace('\n', '\r')).getBytes(UTF_8),
            COMMAS.replace(",", ", ").strip().getBytes(UTF_8))) {
      assertThat(discount(load("t.drl.csv", form), "gold", 101)).contains("=10", "Zoë");
    }
  }

  @Test
  void aQuotedCellMayHoldQuotesDelimitersAndLines() throws IOException {
    String table =
        COMMAS
            .replace("Tier,", "\"Tier,\nif any\",")
            .replace("setNote(\"$param\")", "\"setNote(\r\n\"\"$param\"\")\"")
            .replace("plain", "\"a, b\"");

    assertThat(discount(load("t.csv", table.getBytes(UTF_8)), "basic", 500)).contains("a, b");
  }

  @Test
  void whatIsAmbiguousOrBrokenIsRefused() {
    assertThat(error(SEMICOLONS.replace("100.5", "100,5"))).contains("t.csv:9:2", "or several");
    assertThat(error(COMMAS.replace("plain", "\"plain"))).contains("t.csv:10:4", "never closed");
    assertThat(error(COMMAS.replace("plain", "\"a\" b"))).contains("t.csv:10:4", "closing quote");
    assertThat(error(COMMAS.replace("Order...", "Order"))).contains("t.csv:6:2", "on its left");
    assertThat(error("sku,qty\ntea,4\n")).contains("no cell starts a table");
    byte[] cyrillic = COMMAS.replace("Zoë", "Скидка").getBytes(Charset.forName("windows-1251"));
    assertThat(errors("t.csv", cyrillic).toString()).contains("save the file as UTF-8");
  }

  private String error(String table) {
    return errors("t.csv", table.getBytes(UTF_8)).toString();
  }
}
