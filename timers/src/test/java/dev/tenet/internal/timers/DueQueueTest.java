package dev.tenet.internal.timers;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DueQueueTest {
  private record Item(Instant due, int id) {}

  @Test
  void theFirstItemIsAlwaysTheEarliestWithTiesInTheGivenOrder() {
    Random random = new Random(1);
    DueQueue<Item> queue = new DueQueue<>(Item::due, Comparator.comparingInt(Item::id));
    Set<Item> model = new HashSet<>();
    assertThat(queue.first()).isNull();
    for (int step = 0; step < 5000; step++) {
      Item item = new Item(Instant.ofEpochSecond(random.nextInt(8)), random.nextInt(8));
      if (random.nextBoolean()) {
        queue.add(item);
        model.add(item);
      } else {
        queue.remove(item);
        model.remove(item);
      }
      assertThat(queue.size()).isEqualTo(model.size());
      assertThat(queue.first())
          .isEqualTo(
              model.stream()
                  .min(Comparator.comparing(Item::due).thenComparingInt(Item::id))
                  .orElse(null));
    }
  }
}
