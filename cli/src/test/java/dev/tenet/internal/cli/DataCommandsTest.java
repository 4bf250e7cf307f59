package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DataCommandsTest extends CliFixture {
  @BeforeEach
  void createDatabase() {
    createShop("create Item(sku = 'tea', price = 12.50)");
  }

  @Test
  void aQueryShowsObjectsWithTheirAttributes() {
    assertThat(done("query", "Item"))
        .isEqualTo(
            """
        self         sku  qty  price
        -----------  ---  ---  -----
        Item['tea']  tea    5  12.50
        """);
    assertThat(
            done(
                "query", "--format", "json", "[{item = i, worth = i.qty * i.price} for i in Item]"))
        .isEqualTo("[{\"item\":\"Item['tea']\",\"worth\":62.50}]\n");
  }

  @Test
  void aQueryWithAnErrorOrAWriteIsBadInput() {
    assertThat(onDb("query", "Item.prize").err()).contains("did you mean 'price'?");
    assertThat(onDb("query", "create Item(sku = 'x')").status()).isEqualTo(2);
  }

  @Test
  void onlyCommandsThatWriteRunOverdueWork() {
    done("exec", "-e", "activate Item['tea'].chase()");
    clock.advance(Duration.ofDays(3));

    done("exec", "--dry-run", "-e", "Item['tea'].qty = 1");
    assertThat(done("query", "count(activations())")).isEqualTo("1\n");
    assertThat(done("messages")).isEmpty();

    assertThat(done("messages", "--ack"))
        .matches(
            "\\{\"id\":\\d+,\"name\":\"late\",\"time\":\"2026-01-04T00:00:00Z\",\"fields\":\\{\"sku\":\"tea\"}}\n");
    assertThat(done("messages")).isEmpty();
  }

  @Test
  void messagesThatCouldNotBePrintedAreNotAcknowledged() throws IOException {
    done("exec", "-e", "emit hello()");
    Writer closed = Writer.nullWriter();
    closed.close();

    assertThat(tenet(InputStream.nullInputStream(), closed, withDb("messages", "--ack")).status())
        .isEqualTo(3);
    assertThat(done("messages")).contains("hello");
  }

  @Test
  void importPassesItsOptionsOnAndSavesAllOrNothing() {
    String items = "Item=" + write("a=b.csv", "SKU\tPrice\tAisle\nrice\tNA\t4\noats\t1.20\t5\n");

    Result bad = onDb("import", items, "--delimiter", "tab", "--ignore-unknown");
    assertThat(bad.status()).isEqualTo(2);
    assertThat(bad.err()).startsWith("a=b.csv:2: column 'Price': 'NA' is not a number");
    assertThat(
            done(
                "import",
                items,
                "--delimiter",
                "tab",
                "--ignore-unknown",
                "--null",
                "NA",
                "--dry-run"))
        .isEqualTo("Item: 2\nWould import 2 objects.\n");
    assertThat(done("import", items, "--delimiter", "tab", "--ignore-unknown", "--null", "NA"))
        .isEqualTo("Item: 2\nImported 2 objects.\n");
    assertThat(done("query", "Item.sku")).isEqualTo("tea\nrice\noats\n");
  }

  @Test
  void aFailedActionCanBeRetriedOrDiscarded() {
    assertThat(onDb("exec", "-e", "activate Item['tea'].take(); activate Item['tea'].take()").err())
        .contains("warning: Item.take failed on Item['tea']");
    assertThat(done("failures")).contains("attempts", "Item.take", "tea is short").hasLineCount(4);
    List<String> ids = done("query", "failures().id").lines().toList();
    done("exec", "-e", "Item['tea'].qty = 30");

    assertThat(onDb("failures", "--retry", "999999").status()).isEqualTo(2);
    done("failures", "--retry", ids.get(0), "--discard", ids.get(1));

    assertThat(onDb("failures")).isEqualTo(new Result(0, "", "No failures.\n"));
    assertThat(done("query", "Item.qty")).isEqualTo("20\n");
  }

  @Test
  void validateFindsWhatAnIgnoredConstraintLetThrough() {
    assertThat(onDb("validate")).isEqualTo(new Result(0, "", "No violations.\n"));
    done("exec", "-e", "ignore Item.inStock; Item['tea'].qty = -1");

    Result result = onDb("validate");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("Item.inStock  Item['tea']  tea is short");
  }

  @Test
  void aQueryCanBeExplained() {
    assertThat(done("query", "--explain", "[i for i in Item if i.sku == 'tea']"))
        .contains("index Item(sku =)")
        .endsWith("Read 1 object.\n");
    assertThat(done("query", "--explain", "--format", "json", "[i for i in Item if i.price > 99]"))
        .contains("\"description\":\"scan Item\"");
  }
}
