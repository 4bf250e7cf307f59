package dev.tenet.internal.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.json.Snapshot;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FormatTest {
  @Test
  void jsonIsJustTheValueWithEveryDigitOfADecimal() {
    List<Object> values =
        Arrays.asList(
            new BigDecimal("1234567890123456789.010"),
            new BigDecimal("1E-7"),
            7L,
            0.5,
            true,
            null,
            "Zoë \"x\"\n",
            LocalDate.of(2026, 3, 1));

    assertThat(print(Format.JSON, values))
        .isEqualTo(
            "[1234567890123456789.010,0.0000001,7,0.5,true,null,\"Zoë \\\"x\\\"\\n\",\"2026-03-01\"]\n");
  }

  @Test
  void csvQuotesWhatNeedsItAndTellsEmptyTextFromNull() {
    assertThat(print(Format.CSV, Arrays.asList("plain", "", null, "a,\"b\"", "two\nlines")))
        .isEqualTo("value\nplain\n\"\"\n\n\"a,\"\"b\"\"\"\n\"two\nlines\"\n");
  }

  @Test
  void recordsGiveTheUnionOfTheirColumns() {
    List<Object> records = List.of(Map.of("n", 100L), Map.of("tags", List.of("a", "b")));

    assertThat(print(Format.TABLE, records))
        .isEqualTo("  n  tags\n---  ----------\n100\n     ['a', 'b']\n");
    assertThat(print(Format.CSV, records)).isEqualTo("n,tags\n100,\n,\"['a', 'b']\"\n");
  }

  @Test
  void aSingleValueStandsAlone() {
    assertThat(print(Format.TABLE, new BigDecimal("2328.60"))).isEqualTo("2328.60\n");
    assertThat(print(Format.TABLE, null)).isEqualTo("null\n");
  }

  @Test
  void durationsAreSpeltAsInTheLanguage() {
    assertThat(
            print(
                Format.TABLE,
                List.of(Duration.ofHours(36), Duration.ZERO, Duration.ofMillis(-61_500))))
        .isEqualTo("1d12h\n0s\n-1m1s500ms\n");
  }

  @Test
  void controlCharactersCannotDisturbATable() {
    assertThat(print(Format.TABLE, "a\u001B[2J\nb")).isEqualTo("a\\u001B[2J\\nb\n");
  }

  private static String print(Format format, Object value) {
    StringWriter text = new StringWriter();
    format.print(Snapshot.of(value), new PrintWriter(text));
    return text.toString().replace(System.lineSeparator(), "\n");
  }
}
