package dev.tenet.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ExecCommandTest extends CliFixture {
  @BeforeEach
  void createDatabase() {
    done("apply", write("shop.yaml", SHOP));
  }

  @Test
  void statementsComeFromAnOptionAFileOrStandardInput() {
    assertThat(done("exec", "-e", "create Item(sku = user())", "--user", "Zoë")).isEqualTo("ok\n");
    done("exec", write("more.txt", "\uFEFFlet a = 'b'\r\ncreate Item(sku = a)\r\n"));
    assertThat(piped("create Item(sku = '日本'); warn 'far'", "exec", "-"))
        .isEqualTo(new Result(0, "ok\n", "warning: far\n"));

    assertThat(done("query", "Item.sku")).isEqualTo("Zoë\nb\n日本\n");
  }

  @Test
  void aRefusalIsReportedInFullAndSavesNothingNorDoesADryRun() {
    Result result =
        onDb("exec", "-e", "create Item(sku = 'ok'); create Item(sku = 'tea', qty = -1)");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err())
        .startsWith("Refused by Item.inStock (")
        .contains("tea is short")
        .endsWith("Nothing was saved.\n");

    assertThat(done("exec", "--dry-run", "-e", "create Item(sku = 'tea')"))
        .contains("nothing was saved");
    assertThat(done("query", "count(Item)")).isEqualTo("0\n");
  }

  @Test
  void anErrorInAFileNamesThatFile() {
    Result result = onDb("exec", write("typo.txt", "\ncreate Itme()"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).startsWith("typo.txt:2:8: error:").contains("did you mean 'Item'?");
  }

  @Test
  void eachLineGetsOneAnswerAndARefusalDoesNotStopTheRest() {
    String lines =
        "create Item(sku = 'a')\r\ncreate Item(sku = 'b', qty = -1)\n\nabort 'two\\nlines'\ncreate Item(sku = 'c')";

    assertThat(piped(lines, "exec", "--each-line", "-"))
        .isEqualTo(
            new Result(
                1,
                "ok\nrefused Item.inStock: b is short\nok\nrefused abort: two\\nlines\nok\n",
                ""));
    assertThat(done("query", "Item.sku")).isEqualTo("a\nc\n");
  }

  @Test
  void aLineThatIsNotUnderstoodIsAnsweredTooAndIsBadInput() {
    byte[] lines =
        "create Itme()\ncreate Item(sku = 'café')\ncreate Item(sku = 'c')\n".getBytes(ISO_8859_1);

    Result result =
        tenet(
            new ByteArrayInputStream(lines),
            new StringWriter(),
            withDb("exec", "--each-line", "-"));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out())
        .startsWith("refused error: stdin:1:8: ")
        .endsWith("\nrefused error: stdin:2: this is not valid UTF-8\nok\n");
  }
}
