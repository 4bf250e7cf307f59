package dev.tenet.internal.engine.api.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AuditTest extends ImportFixture {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: audit
      classes:
        Item:
          attributes: {qty: int, packs: int}
          constraints:
            capped: {check: qty <= 10, repair: qty = 10}
            positive: qty >= 0
            even: {check: qty % packs == 0, mode: deferred}
          rules:
            tryToTake: {on: created, when: qty == 0, do: "attempt { qty = -5 }"}
      """);

  private final List<String> heard = new ArrayList<>();

  @Override
  Schema schema() {
    return SCHEMA;
  }

  @Test
  void deferredChecksAndChecksThatCannotBeEvaluatedAreListedToo() {
    assertThatThrownBy(() -> audit("qty,packs\n3,2\n4,0\n-2,1\n5,2\n"))
        .isInstanceOf(RefusedException.class);
    assertThat(heard)
        .containsExactly("Item.positive 4", "Item.even 2", "Item.even 3", "Item.even 5");
  }

  @Test
  void whatARepairMendsOrAnAttemptUndoesIsNoViolation() {
    audit("qty,packs\n99,5\n0,1\n");
    assertThat(heard).isEmpty();
    assertThat(query("Item.qty")).isEqualTo(List.of(10L, 0L));
  }

  private void audit(String text) {
    load(
        csv("Item", text)
            .onViolation(
                violation ->
                    heard.add(
                        violation.rule() + violation.message().replaceAll(".*:(\\d+)\\)", " $1"))));
  }
}
