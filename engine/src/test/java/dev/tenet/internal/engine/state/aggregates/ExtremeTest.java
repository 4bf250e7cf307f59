package dev.tenet.internal.engine.state.aggregates;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtremeTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 40, 1_000})
  void theMinimumAndMaximumFollowMembersThatComeAndGoInAnyOrder(int distinctValues) {
    Random random = new Random(distinctValues);
    Accumulator min = Accumulator.of(Op.MIN, Scalar.INT);
    Accumulator max = Accumulator.of(Op.MAX, Scalar.INT);
    List<Long> members = new ArrayList<>();
    for (int step = 0; step < 5_000; step++) {
      boolean growing = step / 500 % 2 == 0;
      boolean add = members.isEmpty() || random.nextInt(4) < (growing ? 3 : 1);
      Long value =
          add
              ? Long.valueOf(random.nextInt(distinctValues))
              : members.remove(random.nextInt(members.size()));
      if (add) {
        members.add(value);
      }
      min.adjust(value, add ? 1 : -1, Undo.NONE);
      max.adjust(value, add ? 1 : -1, Undo.NONE);

      assertThat(min.result()).isEqualTo(members.stream().min(Long::compare).orElse(null));
      assertThat(max.result()).isEqualTo(members.stream().max(Long::compare).orElse(null));
    }
  }
}
