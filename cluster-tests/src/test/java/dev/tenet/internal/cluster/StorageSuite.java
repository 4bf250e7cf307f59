package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.persistence.Archive;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every kind of storage must do. */
interface StorageSuite {
  /** Gives the same place for the same name. It is empty at first. */
  Storage storage(String name);

  /** Whether any byte that the database still holds is this text. */
  boolean holds(String name, String text) throws IOException;

  /** For a server that compacts in its own time. */
  default void awaitErasure(String name, String text) {}

  /** A store that has been loaded, and may append. */
  final class Opened implements AutoCloseable, SharedStore.Copy {
    final Store store;
    final TreeMap<Long, String> records = new TreeMap<>();

    Opened(Storage storage) {
      store = storage.open();
      store.load(
          (key, value) -> {
            assertThat(records.ceilingKey(key)).as("a key at or after %d", key).isNull();
            records.put(key, new String(value, StandardCharsets.ISO_8859_1));
          });
      if (store instanceof SharedStore shared) {
        shared.follow(this);
        shared.acquire().release();
      }
    }

    long put(long key, String value) {
      Batch batch = new Batch();
      batch.put(key, value.getBytes(StandardCharsets.ISO_8859_1));
      return store.append(batch.build());
    }

    @Override
    public void apply(List<ChangeSet> commits) {
      throw new AssertionError("nobody else writes");
    }

    @Override
    public void reload() {
      throw new AssertionError("nothing is lost");
    }

    @Override
    public void rosterChanged() {}

    @Override
    public void failed(StoreException cause) {}

    @Override
    public void close() {
      store.close();
    }
  }

  private Map<Long, String> read(String name) {
    try (Opened opened = new Opened(storage(name))) {
      return opened.records;
    }
  }

  @Test
  default void randomCommitsCheckpointsCompactionsAndReopensAgreeWithAMap() {
    Random random = new Random(1);
    TreeMap<Long, String> model = new TreeMap<>();
    long sequence = 0;
    assertThat(storage("a").exists()).isFalse();
    for (int opening = 0; opening < 8; opening++) {
      try (Opened opened = new Opened(storage("a"))) {
        assertThat(opened.records).isEqualTo(model);
        assertThat(opened.store.commitCount()).isEqualTo(sequence);
        for (int commit = 1 + random.nextInt(30); commit > 0; commit--) {
          assertThat(opened.store.append(randomBatch(random, model))).isEqualTo(++sequence);
          switch (random.nextInt(20)) {
            case 0, 1 -> opened.store.checkpoint();
            case 2 -> opened.store.compact();
            case 3 -> opened.store.verify();
            case 4, 5, 6 -> opened.store.awaitDurable(sequence);
            default -> {}
          }
        }
      }
    }
    assertThat(storage("a").exists()).isTrue();
    assertThat(read("a")).isEqualTo(model);
    assertThat(storage("b").exists()).isFalse();
  }

  private static ChangeSet randomBatch(Random random, Map<Long, String> model) {
    Batch batch = new Batch();
    for (int runs = random.nextInt(4); runs > 0; runs--) {
      long key = ((long) random.nextInt(3) << 56) | random.nextInt(2000);
      boolean deleting = random.nextInt(3) == 0;
      for (int left = random.nextInt(random.nextInt(5) == 0 ? 900 : 5); left >= 0; left--, key++) {
        byte[] value = new byte[random.nextInt(random.nextInt(500) == 0 ? 400_000 : 60)];
        random.nextBytes(value);
        if (deleting) {
          batch.delete(key);
          model.remove(key);
        } else {
          batch.put(key, value);
          model.put(key, new String(value, StandardCharsets.ISO_8859_1));
        }
      }
    }
    return batch.build();
  }

  @Test
  default void extremeKeysAndLargeCommitsSurviveInTheLogAndInACheckpoint() {
    Map<Long, String> records =
        Map.of(0L, "", 1L, "xyz".repeat(3 << 20), 2L, "small", Long.MAX_VALUE, "last");
    try (Opened opened = new Opened(storage("a"))) {
      new TreeMap<>(records)
          .forEach((key, value) -> opened.store.awaitDurable(opened.put(key, value)));
    }
    try (Opened opened = new Opened(storage("a"))) {
      assertThat(opened.records.equals(records)).isTrue();
      opened.store.checkpoint();
    }
    assertThat(read("a").equals(records)).isTrue();
  }

  @Test
  default void manyThreadsWaitForTheirCommitsAndFuturesComplete() {
    try (Opened opened = new Opened(storage("a"))) {
      List<CompletableFuture<Void>> futures = new CopyOnWriteArrayList<>();
      IntStream.range(0, 8)
          .mapToObj(
              thread ->
                  CompletableFuture.runAsync(
                      () -> {
                        for (int i = 0; i < 50; i++) {
                          long sequence;
                          synchronized (opened) {
                            sequence = opened.put(100L * thread + i, "v");
                          }
                          futures.add(opened.store.whenDurable(sequence, () -> {}));
                          opened.store.awaitDurable(sequence);
                        }
                      },
                      task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);
      futures.forEach(CompletableFuture::join);
      assertThat(opened.store.lastSequence()).isEqualTo(400);
    }
    assertThat(read("a")).hasSize(400);
  }

  @Test
  default void anInterruptEndsNoWaitAndStaysSet() {
    try (Opened opened = new Opened(storage("a"))) {
      Thread.currentThread().interrupt();
      opened.store.awaitDurable(opened.put(1, "kept"));
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(read("a")).containsEntry(1L, "kept");
  }

  @Test
  default void whatIsErasedLeavesTheStoredBytes() throws IOException {
    try (Opened opened = new Opened(storage("a"))) {
      opened.put(1, "first secret");
      opened.store.checkpoint();
      opened.put(2, "second secret" + " ".repeat(2 << 20));
      opened.store.awaitDurable(opened.put(3, "third secret"));
      assertThat(
              List.of(
                  holds("a", "first secret"),
                  holds("a", "second secret"),
                  holds("a", "third secret")))
          .containsOnly(true);
      Batch erasure = new Batch();
      LongStream.of(1, 2, 3).forEach(erasure::delete);
      erasure.put(4, "stays".getBytes(StandardCharsets.ISO_8859_1));
      erasure.markErasure();
      opened.store.append(erasure.build());
    }
    awaitErasure("a", "secret");
    assertThat(holds("a", "secret")).isFalse();
    assertThat(read("a")).isEqualTo(Map.of(4L, "stays"));
  }

  @Test
  default void aCopyIsWholeByEveryWayAndOverwritesNothing(@TempDir Path folder) {
    Map<Long, String> model = new TreeMap<>();
    Random random = new Random(2);
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (Opened opened = new Opened(storage("a"))) {
      for (int commit = 1; commit <= 20; commit++) {
        opened.store.awaitDurable(opened.store.append(randomBatch(random, model)));
        if (commit == 10) {
          opened.store.checkpoint();
        }
      }
      opened.store.backup(folder.resolve("copy"));
      opened.store.backup(archive);
      opened.store.read(storage("direct")::restore);
      assertThatThrownBy(() -> opened.store.read(storage("direct")::restore))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("Choose a new one");
    }
    Archive.unpack(
        new ByteArrayInputStream(archive.toByteArray()),
        storage("unpacked"),
        StoreSettings.DEFAULT);
    try (Store copy = Store.open(folder.resolve("copy"))) {
      copy.read(storage("back")::restore);
    }
    for (String name : List.of("direct", "unpacked", "back")) {
      try (Opened opened = new Opened(storage(name))) {
        assertThat(opened.records).as(name).isEqualTo(model);
        assertThat(opened.put(1, "next")).isEqualTo(21);
      }
    }
  }
}
