package dev.tenet.internal.engine.state.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.engine.state.undo.Undo;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RowSetTest {
  private record Item(long id) implements Row {}

  private final RowSet<Item> rows = new RowSet<>();
  private final TreeMap<Long, Item> expected = new TreeMap<>();

  @ParameterizedTest
  @ValueSource(ints = {4, 300, 2000})
  void itAgreesWithASortedMapAsItGrowsAndShrinks(int ids) {
    Random random = new Random(ids);
    for (int phase = 0; phase < 6; phase++) {
      for (int step = 0; step < ids * 5; step++) {
        long id = 1L + random.nextInt(ids);
        if (phase % 2 == 0 && random.nextInt(10) > 0) {
          insert(id);
        } else {
          delete(id);
        }
        long probe = random.nextInt(ids + 2);
        assertThat(rows.get(probe)).isSameAs(expected.get(probe));
        assertThat(rows.after(probe))
            .isSameAs(
                expected.higherKey(probe) == null ? null : expected.higherEntry(probe).getValue());
      }
      assertSame();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, -1", "-1, 1", "-1, -1"})
  void rowsCanComeAndGoFromEitherEnd(int coming, int going) {
    LongStream.rangeClosed(-600, 600).forEach(i -> insert(1000 + i * coming));
    for (long i = -600; i <= 600; i++) {
      if (i % 50 == 0) {
        assertSame();
      }
      delete(1000 + i * going);
    }
    assertThat(rows.iterator().hasNext()).isFalse();
    insert(7);
    assertSame();
  }

  @Test
  void itContainsOnlyTheVeryRowsThatItWasGiven() {
    insert(1);
    assertThat(rows.contains(expected.get(1L))).isTrue();
    assertThat(rows.contains(new Item(1))).isFalse();
  }

  private void insert(long id) {
    if (expected.putIfAbsent(id, new Item(id)) == null) {
      rows.insert(expected.get(id), Undo.NONE);
    }
  }

  private void delete(long id) {
    assertThat(rows.delete(id, Undo.NONE)).isEqualTo(expected.remove(id) != null);
  }

  private void assertSame() {
    assertThat(rows.size()).isEqualTo(expected.size());
    assertThat(rows.stream().toList()).isEqualTo(List.copyOf(expected.values()));
  }
}
