package dev.tenet.internal.engine.state.undo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KeyTableTest {
  static Stream<IntFunction<Object>> keys() {
    return Stream.of(
        n -> (long) n,
        n -> (long) n << 32,
        n -> "key " + n,
        // "Aa" and "BB" have one hash code, and a text can have that of an int.
        n -> Integer.toBinaryString(n + 4096).replace("0", "Aa").replace("1", "BB"),
        n -> n % 2 == 0 ? (Object) (long) String.valueOf(n + 1).hashCode() : String.valueOf(n));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void agreesWithAMapWhileItGrowsAndShrinks(IntFunction<Object> keyOf) {
    Random random = new Random(1);
    KeyTable<Object, Object> table = new KeyTable<>();
    Map<Object, Object> expected = new HashMap<>();
    for (int putsInTen : new int[] {9, 5, 0, 7}) {
      for (int step = 0; step < 10_000; step++) {
        Object key = keyOf.apply(random.nextInt(1_500));
        assertThat(table.get(key)).isEqualTo(expected.get(key));
        if (random.nextInt(10) < putsInTen) {
          table.put(key, step, Undo.NONE);
          expected.put(key, step);
        } else {
          table.put(key, null, Undo.NONE);
          expected.remove(key);
        }
      }
      assertThat(table.keys()).hasSize(expected.size());
      assertThat(new HashSet<>(table.keys())).isEqualTo(expected.keySet());
    }
  }
}
