package dev.tenet.internal.timers;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DueQueueTest {
  private record Item(Instant due, int id) {}

  @Test
  void itAgreesWithASortedSetThroughChangesAndTheirUndoing() {
    Random random = new Random(1);
    Deque<Runnable> steps = new ArrayDeque<>();
    DueQueue<Item> queue =
        new DueQueue<>(Item::due, Comparator.comparingInt(Item::id), steps::push);
    TreeSet<Item> model = new TreeSet<>(Comparator.comparing(Item::due).thenComparingInt(Item::id));
    assertThat(queue.first()).isNull();
    for (int round = 0; round < 500; round++) {
      List<Item> before = List.copyOf(model);
      steps.clear();
      for (int step = 0; step < 20; step++) {
        Item item = new Item(Instant.ofEpochSecond(random.nextInt(12)), random.nextInt(12));
        if (random.nextBoolean() && model.add(item)) {
          queue.add(item);
        } else {
          queue.remove(item);
          model.remove(item);
        }
        assertThat(queue.after(item)).isEqualTo(model.higher(item));
        assertThat(queue.first()).isEqualTo(model.isEmpty() ? null : model.first());
      }
      if (random.nextBoolean()) {
        steps.forEach(Runnable::run);
        model.clear();
        model.addAll(before);
      }
      assertThat(Stream.iterate(queue.first(), Objects::nonNull, queue::after))
          .containsExactlyElementsOf(model);
    }
  }
}
