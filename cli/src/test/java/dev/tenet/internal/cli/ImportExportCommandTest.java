package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.command.Terminal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportExportCommandTest extends CliFixture {
  private static final String CLEARS_SCREEN = "a\u001B[2J\u009B";

  @BeforeEach
  void createDatabase() {
    createShop("create Item(sku = 'tea', price = 12.50)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "jsonl"})
  void whatExportPrintsImportReadsBack(String format) {
    done("import", "Item=" + write("odd.csv", "sku\n=1+1\n" + CLEARS_SCREEN + "\n"));
    String before = done("query", "Item");
    String file = write("items", done("export", "Item", "--format", format));
    done("exec", "-e", "delete Item");
    assertThat(done("import", "Item=" + file)).isEqualTo("Item: 3\nImported 3 objects.\n");
    assertThat(done("query", "Item")).isEqualTo(before);
  }

  @Test
  void anUnknownClassIsBadInput() {
    assertThat(onDb("export", "Itme"))
        .isEqualTo(new Result(2, "", "tenet: there is no class 'Itme'; did you mean 'Item'?\n"));
  }

  @Test
  void aDryRunListsEveryViolationWithItsLine() {
    Result result =
        onDb(
            "import",
            "--dry-run",
            "Item=" + write("items.csv", "sku,qty\na,-1\nb,1\ntea,1\nc,-2\n"));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "a is short (from items.csv:2)",
            "sku = 'tea' (from items.csv:4)",
            "c is short (from items.csv:5)");
    assertThat(result.err()).isEqualTo("3 violations. The import would be refused.\n");
  }

  @Test
  void progressIsShownOnlyOnATerminal() {
    String items = "Item=" + write("items.csv", "sku;price\na;1,234\n");
    assertThat(onDb("import", "--dry-run", "--decimal-mark", "comma", items).err()).isEmpty();
    screens.add(Terminal.Channel.ERR);
    assertThat(onDb("import", "--decimal-mark", "comma", items).err())
        .startsWith("\rRows read: 1")
        .endsWith("\r\u001B[K");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "query|Item",
        "query|Item|--format|json",
        "query|Item|--format|csv",
        "export|Item",
        "export|Item|--format|jsonl",
        "messages",
        "validate",
        "exec|-e|enforce Item.inStock",
        "exec|-e|for i in Item { i.qty += 1; warn i.sku }"
      })
  void controlCharactersNeverReachATerminal(String line) {
    done(
        "exec",
        "-e",
        "ignore Item.inStock; let i = create Item(qty = -1, sku = 'a\\u001B[2J\\u009B'); emit seen(sku = i.sku)");
    screens.add(Terminal.Channel.OUT);
    String[] words = line.split("\\|", -1);
    Result result = onDb(words[0], Arrays.copyOfRange(words, 1, words.length));
    assertThat(result.out() + result.err())
        .containsIgnoringCase("a\\u001B[2J\\u009B")
        .doesNotContain("\u001B", "\u009B");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "windows-1252"})
  void aScriptMayComeFromAWindowsEditor(String encoding) throws IOException {
    Path script =
        Files.write(
            folder.resolve("script.txt"),
            "create Item(sku = 'café' + text(count(Item)))\r\n"
                .getBytes(Charset.forName(encoding)));
    done("exec", script.toString());
    done("exec", "--each-line", script.toString());
    assertThat(done("query", "Item.sku")).isEqualTo("tea\ncafé1\ncafé2\n");
  }

  @Test
  void aViewIsNotExported() {
    done(
        "apply",
        write("views.yaml", SHOP + "views: {Low: {of: Item, where: qty < 3}}\n"),
        "--allow-drop");
    assertThat(onDb("export", "Low"))
        .isEqualTo(
            new Result(2, "", "tenet: 'Low' is a view, not a class; a query gives its objects\n"));
  }
}
