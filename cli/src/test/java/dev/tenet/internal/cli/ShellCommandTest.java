package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ShellCommandTest extends CliFixture {
  @BeforeEach
  void createDatabase() {
    createShop("create Item(sku = 'tea')");
  }

  @Test
  void expressionsPrintTheirValueAndStatementsCommit() {
    assertThat(
            piped(
                "let rice = create Item(\n  sku = 'ri(ce')\n// a comment\nrice.qty += 1\n[{sku = i.sku, qty = i.qty} for i in Item]\nexit\nrice",
                "shell"))
        .isEqualTo(new Result(0, "ok\nok\nsku    qty\n-----  ---\ntea      5\nri(ce    6\n", ""));
  }

  @Test
  void aTransactionSpansEntriesUntilCommitOrRollback() {
    Result result =
        piped(
            "begin\nItem['tea'].qty = 1\nItem.qty\nrollback\nItem.qty\nbegin;\nItem['tea'].qty = 2\ncommit\nbegin\nItem['tea'].qty = 3\n",
            "shell");
    assertThat(result)
        .isEqualTo(
            new Result(1, "1\n5\nok\n", "Rolled back.\nThe open transaction was rolled back.\n"));
    assertThat(done("query", "Item.qty")).isEqualTo("2\n");
  }

  @Test
  void aPipedTransactionIsNeverSavedInPart() {
    Result result =
        piped(
            "begin\nItem['tea'].price = 1\nItem['tea'].qty = -1\nItem['tea'].qty = 9\ncommit\nItem['tea'].price ?? Item['tea'].qty",
            "shell");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("Refused by Item.inStock");
    assertThat(result.out()).isEqualTo("5\n");
  }

  @Test
  void anErrorIsThatOfWhatWasMeant() {
    Result result = piped("count(Item.prize)\nItem['tea'].qty = 'x'\ncommit", "shell");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("did you mean 'price'?", "int", "No transaction is open");
  }

  @Test
  void timersFireWhileItWaitsForInput() {
    done("exec", "-e", "activate Item['tea'].chase()");
    InputStream idle =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            clock.advance(Duration.ofDays(3));
            return -1;
          }
        };
    assertThat(tenet(idle, new StringWriter(), withDb("shell")).err())
        .contains("Item.chase timed out on Item['tea']", "emitted late {\"sku\":\"tea\"}");
  }
}
