package dev.tenet.internal.parity.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Run DROOLS = run(List.of("a", "b", "a"), "Fire");

  @Test
  void anotherOrderIsNoDifferenceButIsNoted() {
    Comparison comparison = new Comparison(DROOLS, run(List.of("b", "a", "a"), "Fire"));

    assertThat(comparison.differences()).isEmpty();
    assertThat(comparison.inTheSameOrder()).isFalse();
  }

  @Test
  void firingsAndFactsAreCountedAsMultisets() {
    Comparison comparison = new Comparison(DROOLS, run(List.of("a", "b"), "Fire", "Fire"));

    assertThat(comparison.differences())
        .containsExactly(
            "transaction 1, firing: 1 more in Drools: a",
            "transaction 1, fact: 1 more in Tenet: Fire");
  }

  private static Run run(List<String> firings, String... facts) {
    return new Run(List.of(firings), List.of(List.of(facts)));
  }
}
