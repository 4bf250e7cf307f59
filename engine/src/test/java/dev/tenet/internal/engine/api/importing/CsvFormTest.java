package dev.tenet.internal.engine.api.importing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tenet.Import;
import dev.tenet.Schema;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFormTest extends ImportFixture {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: notes
      classes:
        Note:
          attributes: {n: int, text: string}
      """);

  @Override
  Schema schema() {
    return SCHEMA;
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void anyLineEndWorksAndOneInsideQuotesIsKept(String end) {
    load(csv("Note", "\uFEFF\"n\",text|1,\"a, \"\"b\"\"|c\"|2,Zoë 日本".replace("|", end)));
    assertThat(query("Note.text")).isEqualTo(List.of("a, \"b\"" + end + "c", "Zoë 日本"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void linesAreCountedThroughQuotedLineEndsAndBlankRows(String end) {
    assertThat(errorOf(csv("Note", "|n,text|1,\"a||b|\"||,|x,c|".replace("|", end))))
        .startsWith("Note.csv:9: column 'n'");
  }

  @Test
  void textStaysAsItWasTyped() {
    load(csv("Note", "text,n\n007,1\nNULL,2\n  padded ,3\n#hash,4\nC:\\new,5\n6\" nail,6\n"));
    assertThat(query("Note.text"))
        .isEqualTo(List.of("007", "NULL", "  padded ", "#hash", "C:\\new", "6\" nail"));
  }

  @Test
  void anEmptyCellIsNullAndAQuotedOneIsEmptyText() {
    load(csv("Note", "n,text\n1,\n\"\",\"\"\n3,"));
    assertThat(query("[x.text for x in Note]")).isEqualTo(Arrays.asList(null, "", null));
    assertThat(query("[x.n for x in Note]")).isEqualTo(Arrays.asList(1L, null, 3L));
  }

  @Test
  void quotesProtectTextFromTheNullMarker() {
    load(csv("Note", "n,text\nNA,NA\n\"NA\",\"NA\"\n").nullText("NA"));
    assertThat(query("[x.text for x in Note]")).isEqualTo(Arrays.asList(null, "NA"));
    assertThat(query("all(x.n == null for x in Note)")).isEqualTo(true);
  }

  @Test
  void charactersSurviveTheEdgesOfBuffers() {
    String text = "é日😀".repeat(30_000);
    load(csv("Note", "text\n" + text));
    assertThat(query("Note.text")).isEqualTo(List.of(text));
  }

  @Test
  void invalidBytesAreAnErrorAtTheirLineUnlessTheEncodingIsGiven() {
    String text = "n,text\r\n" + "1,plain\r\n".repeat(10_000) + "2,Привет\r\n";
    Charset cyrillic = Charset.forName("windows-1251");
    Import files = Import.of("Note", file("other.csv", text.getBytes(cyrillic)));

    assertThat(errorOf(files))
        .startsWith("other.csv:10002: this is not valid UTF-8")
        .contains("--encoding");
    load(files.encoding(cyrillic));
    assertThat(query("[x.text for x in Note if x.n == 2]")).isEqualTo(List.of("Привет"));
  }

  @Test
  void aCharacterCutOffByTheEndOfTheFileIsAnError() {
    assertThat(
            errorOf(
                Import.of(
                    "Note", file("cut.csv", new byte[] {'t', 'e', 'x', 't', '\n', (byte) 0xC3}))))
        .startsWith("cut.csv:2: this is not valid UTF-8");
  }

  @Test
  void anotherDelimiterAndEncodingCanBeGiven() {
    load(
        Import.of("Note", file("wide.csv", "n\ttext\n\ta,b\n".getBytes(UTF_16)))
            .delimiter('\t')
            .encoding(UTF_16));
    assertThat(query("Note.text")).isEqualTo(List.of("a,b"));
    assertThatIllegalArgumentException().isThrownBy(() -> csv("Note", "").delimiter('"'));
  }

  @Test
  void theWrongDelimiterIsNamedEvenWhenUnknownColumnsAreSkipped() {
    assertThat(errorOf(csv("Note", "n:text\n1:a\n").ignoreUnknown()))
        .contains("Note.csv:1:", "--delimiter");
  }

  @Test
  void aRowWithTooFewOrTooManyCellsIsAnError() {
    assertThat(errorOf(csv("Note", "n,text\n1\n2,a,b\n3,c\n4,d,\n")))
        .isEqualTo(
            """
        Note.csv:2: the row has 1 cell, but the header has 2; it ends before column 'text'
        Note.csv:3: the row has 3 cells, but the header has 2; a cell that holds the delimiter needs double quotes
        Note.csv:5: the row has 3 cells, but the header has 2; a cell that holds the delimiter needs double quotes
        3 bad rows. Nothing was imported.""");
  }

  @Test
  void brokenQuotesAreAnErrorWhereTheyOpen() {
    assertThat(errorOf(csv("Note", "n,text\n1,a\n2,\"b\n3,c\n")))
        .startsWith("Note.csv:3: a quote that opens here is never closed");
    assertThat(errorOf(csv("Note", "n,text\n1,\"say \"hi\"\"\n")))
        .startsWith("Note.csv:2: a quoted cell that starts here is followed by");
  }

  @Test
  void theFirstTwentyBadRowsAreListedWithTheTotalAndNothingIsImported() {
    List<String> lines = errorOf(csv("Note", "n\n1\n" + "x\n".repeat(25))).lines().toList();

    assertThat(lines)
        .hasSize(21)
        .last()
        .isEqualTo("25 bad rows; these are the first 20. Nothing was imported.");
    assertThat(lines.get(19)).startsWith("Note.csv:22:");
    assertThat(query("count(Note)")).isEqualTo(0L);
  }

  @Test
  void everyFileThatCannotBeReadIsReported() {
    Import files =
        csv("Note", "")
            .and("Note", folder.resolve("absent.csv"))
            .and("Note", folder)
            .and("Ntoe", file("typo.csv", "n\n1\n"));
    assertThat(errorOf(files))
        .contains(
            "Note.csv:1: the file is empty",
            "absent.csv: no such file",
            "this is a folder",
            "did you mean 'Note'?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n;text\n1;a, b\n2;c\n",
        "n\ttext\n1\ta, b\n2\tc\n",
        "\"n\"|\"text\"\n1|a, b\n2|c\n",
        "sep=:\r\nn:text\r\n1:a, b\r\n2:c\r\n",
        "Notes, all of them\n\nn;text\n1;a, b\n2;c\n",
        "Notes;2026\n\nn;text\n1;a, b\n2;c\n",
        "n, text\n1,\"a, b\"\n2, c\n",
        "Text;\n;\nn;text\n1;a, b\n2;c\n",
        "n;text;;\n1;a, b;;\n;;;\n2;c\n;;;\n",
        "n, text\n1, \"a, b\"\n2, c\n",
        ";n;text\n;1;a, b\n;2;c\n\u001A",
        "[{\"n\": 1, \"text\": \"a, b\"}, {\"Text\": \"c\", \"N\": \"2\"}]",
        "{\"n\": 1.0, \"text\": \"a, b\"}\r\n\r\n{\"n\": 2, \"text\": \"c\"}"
      })
  void theLayoutIsFoundFromTheContent(String text) {
    load(Import.of("Note", file("notes.txt", text)));
    assertThat(query("Note.n == [1, 2] and Note.text == ['a, b', 'c']")).isEqualTo(true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void theEncodingIsFoundFromTheContent(String encoding) {
    String text = "São João’s “großes” Café – 5 €, 3 m³";
    load(
        Import.of(
            "Note", file("notes.csv", ("n;text\n1;" + text).getBytes(Charset.forName(encoding)))));
    assertThat(query("Note.text")).isEqualTo(List.of(text));
  }

  @ParameterizedTest
  @CsvSource({
    "GBK, 北京市",
    "Shift_JIS, 東京都庁",
    "windows-1250, Łódź",
    "windows-1250, Wałęsa",
    "IBM850, Café",
    "x-MacRoman, Café"
  })
  void anotherCodePageIsNotMistakenForTheWesternOne(String encoding, String text) {
    assertThat(
            errorOf(
                Import.of(
                    "Note",
                    file("notes.csv", ("text\n" + text).getBytes(Charset.forName(encoding))))))
        .startsWith("notes.csv:2: ")
        .contains("--encoding");
  }

  @Test
  void whatWasAssumedComesBackAsWarnings() {
    Import files =
        Import.of("Note", file("notes.csv", "Report\nn,text\n1,café\n".getBytes(ISO_8859_1)));
    assertThat(session.write(tx -> tx.importFiles(files)).warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("read as windows-1252"),
            warning -> assertThat(warning).contains("the header is on line 2"));
  }

  @Test
  void dataAboveTheHeaderAndASecondHeaderAreErrors() {
    assertThat(errorOf(csv("Note", "1,a\nn,text\n2,b\n")))
        .contains("Note.csv:1: the first row must name");
    assertThat(errorOf(csv("Note", "n,text\n1,a\nn,text\n")))
        .contains("Note.csv:3: the row repeats the header");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    [{"n": 1},~{"n": 2, "n": 3}] | Duplicate field 'n'
    [{"n": 1},~{"n": 2}          | ends too soon
    [{"n": 1},~]                 | a comma too many
    [{"n": 1},~7]                | must be a JSON object
    {"n": 1}~{"n": [2]}          | this is a JSON array
    {"n": 1}~{"n": 2, "txt": 3}  | did you mean 'text'?
    ~{"rows": [{"n": 1}]}        | must be an array of objects
    """)
  void badJsonIsAnErrorAtItsLine(String text, String cause) {
    assertThat(errorOf(Import.of("Note", file("notes.json", text.replace('~', '\n')))))
        .startsWith("notes.json:2: ")
        .contains(cause);
  }

  @Test
  void inAFileThatQuotesEveryCellTheNullMarkerStillCounts() {
    Import files = csv("Note", "\"n\",\"text\"\n\"1\",\"NA\"\n\"2\",\"\"\n").nullText("NA");
    assertThat(session.write(tx -> tx.importFiles(files)).warnings())
        .singleElement()
        .asString()
        .contains("--null ''");
    load(files.nullText(""));
    assertThat(query("[x.text for x in Note]")).isEqualTo(Arrays.asList(null, "", null, null));
  }

  @Test
  void aTitleThatNamesAnAttributeIsNotTakenForTheHeader() {
    load(csv("Note", "Text,\ntext,remark\na,b\n").ignoreUnknown());
    assertThat(query("Note.text")).isEqualTo(List.of("a"));
  }

  @Test
  void aRowOfTotalsIsPointedOut() {
    Import files = csv("Note", "text,n\na,1\nTotal,1\n");
    assertThat(session.write(tx -> tx.importFiles(files)).warnings())
        .singleElement()
        .asString()
        .contains("line 3 looks like a row of totals");
  }

  @Test
  void aRowOfTotalsThatCannotBeReadIsNamedAsSuch() {
    assertThat(errorOf(csv("Note", "n,text\n1,a\nTotal,13.50\n")))
        .startsWith(
            "Note.csv:3: column 'n': 'Total' is not a whole number; this looks like a row of totals; if so, remove it\n");
    assertThat(errorOf(csv("Note", "text,n\na,1\nSubtotal:,1.5\nb,2\n")))
        .contains("Note.csv:3: column 'n'", "row of totals");
    assertThat(errorOf(csv("Note", "n,text\n1,a\nGrand total\n")))
        .contains("the row has 1 cell", "row of totals");
    assertThat(errorOf(csv("Note", "text,n\nTotal Energies,x\n"))).doesNotContain("row of totals");
  }

  @Test
  void aMarkdownFenceIsNamed() {
    assertThat(errorOf(csv("Note", "```csv\nn,text\n1,a\n```\n")))
        .startsWith("Note.csv:4: the row is the fence of a Markdown code block");
  }

  @Test
  void aWorkbookIsToldFromText() {
    assertThat(errorOf(csv("Note", "PK\u0003\u0004..."))).contains("save it as CSV");
  }
}
