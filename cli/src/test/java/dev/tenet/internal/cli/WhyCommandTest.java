package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WhyCommandTest extends CliFixture {
  private static final String ORDERS =
      """
      schema: orders
      classes:
        Order:
          key: number
          attributes: {number: int, note: string, lines: {type: set<Line>, inverse: order}}
          derived: {total: sum(lines.quantity)}
          constraints: {sane: total >= 0 and total < 10}
          triggers:
            large: {auto: true, when: total > 5, within: 1d, do: note = 'large'; emit large(total = total)}
        Line:
          attributes: {order: Order, quantity: int}
      """;

  @BeforeEach
  void order() {
    done("apply", write("orders.yaml", ORDERS));
    done(
        "exec",
        "--user",
        "ada",
        "-e",
        "create Line(order = create Order(number = 1), quantity = 4)");
  }

  @Test
  void aValueIsShownAsTheTreeOfItsInputs() {
    assertThat(done("why", "Order[1].total"))
        .isEqualTo(
            """
        Order[1].total = 4
          defined as sum(lines.quantity)  (orders.yaml:6)
          Order[1].lines = [Line#2]
          Line#2.quantity = 4
        """);
    assertThat(done("why", "--format", "json", "Line#2.order.total"))
        .startsWith("{\"value\":{\"name\":\"Order[1].total\",\"value\":4,");
  }

  @Test
  void anObjectIsShownWithWhatItWaitsForAndItsChanges() {
    assertThat(done("why", "Order[1]"))
        .isEqualTo(
            """
        Order[1] waits for:
          Order.large: when total > 5 within 1d
            now total = 4
            times out at 2026-01-02T00:00:00Z

        Recent changes, newest first:
          transaction 2 at 2026-01-01T00:00:00Z, by ada
            added Line#2 to Order[1].lines
            created Order[1]
        """);
    done("exec", "-e", "first(Line).quantity = 6");
    assertThat(done("why", "--limit", "1", "Order[1]"))
        .endsWith("    Order[1].note null -> 'large', through Order.large\n")
        .doesNotContain("total");
  }

  @Test
  void aDeletedObjectIsFoundByItsIdAndAnUnknownOneIsBadInput() {
    done("exec", "-e", "delete Line");
    assertThat(done("why", "Line#2")).contains("deleted Line#2", "created Line#2");
    assertThat(onDb("why", "Line#1")).isEqualTo(new Result(2, "", "tenet: there is no Line#1\n"));
    assertThat(onDb("why", "Order[1].totl").err()).contains("did you mean 'total'?");
  }

  @Test
  void execExplainsWhatFiredAndChangedWithOrWithoutSaving() {
    String start =
        """
        Line#2.quantity 4 -> 6
          Order[1].total 4 -> 6
        Order.large fired on Order[1]
        """;
    assertThat(done("exec", "--explain", "--dry-run", "-e", "first(Line).quantity = 6"))
        .isEqualTo(start + "ok (dry run; nothing was saved)\n");
    assertThat(done("exec", "--explain", "-e", "first(Line).quantity = 6"))
        .isEqualTo(
            start
                + """
        Order.large ran on Order[1], in its own transaction
          Order[1].note null -> 'large', by Order.large
          emitted large(total = 6)
        ok
        """);
  }

  @Test
  void aCommitIsExplainedInTheJsonOfTheHttpApi() {
    assertThat(
            done("exec", "--explain", "--format", "json", "-e", "first(Line).quantity = 5")
                .replace('"', '\''))
        .startsWith("{'sequence':")
        .contains("'messages':[],'steps':[{'kind':'assigned','object':'Line#2',")
        .endsWith("]}\n");
  }

  @Test
  void aRefusalIsExplainedAsJsonToo() {
    Result result =
        onDb("exec", "--explain", "--format", "json", "-e", "first(Line).quantity = 10");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out().replace('"', '\''))
        .startsWith("{'rule':'Order.")
        .contains(
            "'steps':[{'kind':'assigned','object':'Line#2',",
            "'failedPart':{'check':'total < 10','values':{'total':10}},'causes':[{'kind':'assigned'");
    assertThat(onDb("exec", "--explain", "--each-line").status()).isEqualTo(2);
  }

  @Test
  void aKeyThatFitsNoObjectIsSaidToBeTheCause() {
    assertThat(done("why", "Order[7].total"))
        .isEqualTo("Order[7].total has no value: there is no Order with this key\n");
  }
}
