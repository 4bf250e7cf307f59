package dev.tenet.internal.engine.state.aggregates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Refusal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SumTest {
  private static final List<BigDecimal> AMOUNTS =
      Stream.of(
              "0",
              "7",
              "0.00",
              "-12.50",
              "0.125",
              "99999999999999.99",
              "-9999999999999999",
              "0.1234567890123456789",
              "123456789012345678901234.5")
          .map(BigDecimal::new)
          .toList();

  @Test
  void aDecimalSumHasTheValueAndScaleOfARecount() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Accumulator sum = Accumulator.of(Op.SUM, Scalar.DECIMAL);
      List<BigDecimal> members = new ArrayList<>();
      for (int step = 0; step < 60; step++) {
        if (members.isEmpty() || random.nextBoolean()) {
          members.add(AMOUNTS.get(random.nextInt(AMOUNTS.size())));
          sum.adjust(members.get(members.size() - 1), 1, Undo.NONE);
        } else {
          sum.adjust(members.remove(random.nextInt(members.size())), -1, Undo.NONE);
        }
        assertThat(sum.result())
            .as("seed %d, %s", seed, members)
            .isEqualTo(members.stream().reduce(BigDecimal.ZERO, BigDecimal::add));
      }
    }
  }

  @Test
  void smallDecimalsMayAddUpToMoreThanALongHolds() {
    Accumulator sum = Accumulator.of(Op.SUM, Scalar.DECIMAL);
    for (int i = 0; i < 2_000; i++) {
      sum.adjust(new BigDecimal("99999999999999.99"), 1, Undo.NONE);
    }
    assertThat(sum.result()).isEqualTo(new BigDecimal("199999999999999980.00"));
  }

  @Test
  void anIntSumIsAnErrorOnlyWhileItDoesNotFit() {
    Accumulator sum = Accumulator.of(Op.SUM, Scalar.INT);
    sum.adjust(Long.MAX_VALUE, 1, Undo.NONE);
    sum.adjust(2L, 1, Undo.NONE);
    assertThatThrownBy(sum::result).isInstanceOf(Refusal.class).hasMessageContaining("overflow");
    sum.adjust(-5L, 1, Undo.NONE);
    assertThat(sum.result()).isEqualTo(Long.MAX_VALUE - 3);
    sum.adjust(Long.MAX_VALUE, -1, Undo.NONE);
    assertThat(sum.result()).isEqualTo(-3L);
  }
}
