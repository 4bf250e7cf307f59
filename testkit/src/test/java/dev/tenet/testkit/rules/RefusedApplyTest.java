package dev.tenet.testkit.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaChange;
import dev.tenet.Tenet;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RefusedApplyTest extends EngineFixture {
  private static final String STOCK =
      """
      schema: stock
      classes:
        Item:
          key: sku
          attributes: {sku: string, qty: int%s}
          constraints: {%s}
          triggers:
            chase: {when: qty > 100, within: 2d, timeout: emit late(sku = sku)}
          rules:
            moved: {on: changed(qty), do: emit moved()}
      """;

  private static final String BEFORE = STOCK.formatted("", "");

  /** The repair runs on one object before two others are refused. */
  private static final Schema REFUSED =
      Schema.parse(
          STOCK.formatted(
              ", bin: {type: int, default: 1}",
              "some: {check: qty > 0, repair: qty = 1}, few: qty < 5"));

  private List<Object> everything() {
    return session.read(
        tx ->
            List.of(
                texts((List<?>) tx.query("[{id = i, qty = i.qty} for i in Item]")),
                texts((List<?>) tx.query("rules()")),
                tx.waiting("", 10),
                tx.history(1, null, 10)));
  }

  @BeforeEach
  void fill() {
    open(onDisk(BEFORE));
    run(
        "for n in [0, 7, 8] { let i = create Item(sku = text(n), qty = n); activate i.chase() }; suspend Item.moved for Item['8']");
  }

  @Test
  void itNamesTheOffendersChangesNothingAndLeavesTheSessionUsable() {
    List<Object> before = everything();
    long sequence = run("").sequence();
    RefusedException refused = refusal(() -> session.apply(REFUSED, true));
    assertThat(refused.rule()).isEqualTo("Item.few");
    assertThat(refused.reason()).endsWith("2 objects break this rule: Item['7'], Item['8']");
    assertThat(everything()).isEqualTo(before);
    assertThat(run("").sequence()).isEqualTo(sequence);
    assertThat(emitted()).isEmpty();

    assertThat(
            refusal(() -> open(Tenet.builder(REFUSED).clock(clock).directory(folder.resolve("db"))))
                .rule())
        .isEqualTo("Item.few");
    open(Tenet.builder(folder.resolve("db")).clock(clock));
    assertThat(everything()).isEqualTo(before);
    refusal(() -> session.apply(REFUSED, true));
    run("Item['7'].qty = 101");
    clock.advance(Duration.ofDays(2));
    assertThat(emitted()).containsExactly("moved[]", "late[0]", "late[8]");
  }

  @Test
  void aDryRunListsTheChangesTheLossesAndTheRefusal() {
    List<Object> before = everything();
    SchemaChange change =
        session.dryRunApply(
            Schema.parse("schema: stock\nclasses: {Item: {key: sku, attributes: {sku: string}}}"),
            false);
    assertThat(change.changes()).contains("remove attribute Item.qty", "remove trigger Item.chase");
    assertThat(change.losses())
        .containsExactly("3 values of Item.qty", "3 activations of Item.chase");
    assertThat(change.refusal().orElseThrow().rule()).isEqualTo("schema");
    assertThat(everything()).isEqualTo(before);
  }
}
