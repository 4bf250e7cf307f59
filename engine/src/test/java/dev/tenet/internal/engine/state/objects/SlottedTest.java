package dev.tenet.internal.engine.state.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.ClassDef;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlottedTest {
  private static final List<Object> VALUES =
      Arrays.asList(
          null,
          0L,
          -1L,
          (1L << 55) - 1,
          1L << 55,
          -(1L << 55),
          -(1L << 55) - 1,
          Long.MIN_VALUE,
          Long.MAX_VALUE,
          new BigDecimal("0"),
          new BigDecimal("0.00"),
          new BigDecimal("-12.50"),
          new BigDecimal("9999999999999999"),
          new BigDecimal("-0.9999999999999999"),
          new BigDecimal("99999999999999999"),
          new BigDecimal("1E-17"),
          new BigDecimal("1E+3"),
          new BigDecimal("123456789012345678901234567890.12"),
          "text",
          1.5,
          true);

  @ParameterizedTest
  @ValueSource(ints = {4, 10, 11, 40})
  void everySlotGivesBackWhatItWasLastGiven(int count) {
    Slotted slots =
        new Slotted() {
          @Override
          public long id() {
            return 1;
          }

          @Override
          int slotCount() {
            return count;
          }

          @Override
          public ObjectRef ref() {
            throw new UnsupportedOperationException();
          }

          @Override
          public ClassDef type() {
            throw new UnsupportedOperationException();
          }
        };
    Random random = new Random(count);
    Object[] expected = new Object[count];
    for (int step = 0; step < 2_000; step++) {
      int slot = random.nextInt(count);
      expected[slot] = VALUES.get(random.nextInt(VALUES.size()));
      slots.fill(slot, expected[slot]);
      assertThat(IntStream.range(0, count).mapToObj(slots::slot).toList())
          .isEqualTo(Arrays.asList(expected));
      assertThat(slots.isEmpty(slot)).isEqualTo(expected[slot] == null);
    }
  }
}
