package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.SMALL;
import static dev.tenet.internal.persistence.Stores.copy;
import static dev.tenet.internal.persistence.Stores.load;
import static dev.tenet.internal.persistence.Stores.put;
import static dev.tenet.internal.persistence.Stores.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void randomCommitsCheckpointsAndReopensAgreeWithAMap(long seed) {
    Random random = new Random(seed);
    TreeMap<Long, String> model = new TreeMap<>();
    long sequence = 0;
    for (int opening = 0; opening < 12; opening++) {
      try (Store store = DiskStore.open(directory, SMALL)) {
        assertThat(load(store)).isEqualTo(model);
        for (int commit = random.nextInt(40); commit > 0; commit--) {
          assertThat(store.append(randomBatch(random, model))).isEqualTo(++sequence);
          if (random.nextInt(10) == 0) {
            store.checkpoint();
          }
        }
      }
    }
    assertThat(read(directory)).isEqualTo(model);
  }

  @ParameterizedTest
  @ValueSource(longs = {5, 6})
  void theLogIsReplayedOverTheCheckpoint(long seed) throws IOException {
    Random random = new Random(seed);
    TreeMap<Long, String> model = new TreeMap<>();
    Path live = directory.resolve("live");
    try (Store store = Store.open(live)) {
      for (int round = 0; round < 6; round++) {
        for (int commit = 0; commit < 10; commit++) {
          store.awaitDurable(store.append(randomBatch(random, model)));
        }
        assertThat(read(copy(live, directory.resolve("copy" + round)))).isEqualTo(model);
        store.checkpoint();
      }
    }
  }

  @Test
  void extremeKeysAndValuesSurvive() {
    Map<Long, String> records = Map.of(0L, "", 1L, "x".repeat(9 << 20), Long.MAX_VALUE, "last");
    try (Store store = Store.open(directory)) {
      records.forEach((key, value) -> store.append(put(key, value)));
    }
    assertThat(read(directory).equals(records)).isTrue();
    assertThatThrownBy(() -> put(-1, "")).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theStoreInMemoryCountsCommitsAndKeepsNothing() {
    try (Store store = Storage.inMemory().open()) {
      assertThat(store.append(put(1, "a"))).isEqualTo(1);
      assertThat(store.append(new Batch().build())).isEqualTo(2);
      assertThat(store.whenDurable(2, () -> {})).isCompleted();
      assertThat(load(store)).isEmpty();
    }
  }

  private static ChangeSet randomBatch(Random random, Map<Long, String> model) {
    Batch batch = new Batch();
    for (int runs = random.nextInt(4); runs > 0; runs--) {
      long key = ((long) random.nextInt(3) << 56) | random.nextInt(2000);
      boolean deleting = random.nextInt(3) == 0;
      for (int left = random.nextInt(random.nextInt(5) == 0 ? 900 : 5); left >= 0; left--, key++) {
        if (deleting) {
          batch.delete(key);
          model.remove(key);
        } else {
          byte[] value = new byte[random.nextInt(random.nextInt(1000) == 0 ? 200_000 : 60)];
          random.nextBytes(value);
          batch.put(key, value);
          model.put(key, new String(value, StandardCharsets.ISO_8859_1));
        }
      }
    }
    return batch.build();
  }
}
