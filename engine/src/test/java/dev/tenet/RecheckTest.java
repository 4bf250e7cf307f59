package dev.tenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

/** A check sees the objects as they are in its turn, whatever they were when it was queued. */
class RecheckTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: boxes
      classes:
        Box:
          attributes: {size: int, parts: int}
          constraints:
            small: {check: size <= 10, repair: size = 10; parts = 0, priority: 1, allowCycle: true}
            shared: 100 / (11 - size) > 0
            few: {check: parts < 5, mode: deferred}
      """);

  @Test
  void anErrorThatAnEarlierRepairRemovesRefusesNothing() {
    try (Session session = Tenet.builder(SCHEMA).open()) {
      Commit commit = session.write(tx -> tx.create("Box", Map.of("size", 11, "parts", 1)));

      assertThat(commit.fired()).extracting(Firing::rule).containsExactly("Box.small");
    }
  }

  @Test
  void aCheckThatHeldIsMadeAgainAfterTheNextWrite() {
    try (Session session = Tenet.builder(SCHEMA).open()) {
      Commit commit =
          session.write(tx -> tx.create("Box", Map.of("size", 1, "parts", 1)).set("size", 12));

      assertThat(commit.fired()).extracting(Firing::rule).containsExactly("Box.small");
      assertThatThrownBy(() -> session.write(tx -> tx.all("Box").get(0).set("parts", 5)))
          .isInstanceOfSatisfying(
              RefusedException.class, refused -> assertThat(refused.rule()).isEqualTo("Box.few"));
    }
  }
}
