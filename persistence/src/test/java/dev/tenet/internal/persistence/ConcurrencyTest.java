package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.SMALL;
import static dev.tenet.internal.persistence.Stores.commit;
import static dev.tenet.internal.persistence.Stores.copy;
import static dev.tenet.internal.persistence.Stores.on;
import static dev.tenet.internal.persistence.Stores.put;
import static dev.tenet.internal.persistence.Stores.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConcurrencyTest {
  @TempDir Path directory;
  private final WatchedDisk disk = new WatchedDisk();
  private final CompletableFuture<Void> reached = new CompletableFuture<>();
  private final CompletableFuture<Void> released = new CompletableFuture<>();

  @Test
  void manyThreadsCommitThroughBackgroundCheckpoints() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(8);
    Object writeLock = new Object();
    try (Store store = DiskStore.open(directory, SMALL)) {
      List<Future<?>> commits = new ArrayList<>();
      for (int i = 0; i < 3000; i++) {
        long key = i;
        commits.add(
            threads.submit(
                () -> {
                  long sequence;
                  synchronized (writeLock) {
                    sequence = store.append(put(key, "x".repeat(200)));
                  }
                  if (key % 2 == 0) {
                    store.awaitDurable(sequence);
                  } else {
                    store.whenDurable(sequence, () -> {}).join();
                  }
                }));
      }
      for (Future<?> commit : commits) {
        commit.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(read(directory)).hasSize(3000);
  }

  @Test
  void aLoneWaiterSyncsOnceOnItsOwnThread() {
    List<Thread> syncing = new CopyOnWriteArrayList<>();
    try (Store store = DiskStore.open(directory, on(disk))) {
      disk.hook =
          (operation, file) -> {
            if (operation.equals("sync")) {
              syncing.add(Thread.currentThread());
            }
          };
      commit(store, 1, "a");
      store.awaitDurable(1);
      assertThat(syncing).containsExactly(Thread.currentThread());
    }
  }

  @Test
  void commitsThatArriveDuringASyncShareTheNextOne() {
    AtomicInteger syncs = new AtomicInteger();
    try (Store store = DiskStore.open(directory, on(disk))) {
      disk.hook =
          (operation, file) -> {
            if (operation.equals("sync")) {
              syncs.incrementAndGet();
              hold();
            }
          };
      List<CompletableFuture<Void>> futures = new ArrayList<>();
      for (int key = 0; key < 50; key++) {
        futures.add(store.whenDurable(store.append(put(key, "a")), () -> {}));
        reached.join();
      }
      assertThat(futures).noneMatch(CompletableFuture::isDone);
      released.complete(null);
      futures.forEach(CompletableFuture::join);
      assertThat(syncs).hasValue(2);
    }
  }

  @Test
  void commitsGoOnDuringACheckpoint() {
    try (Store store = DiskStore.open(directory, on(disk))) {
      commit(store, 1, "before");
      disk.hook =
          (operation, file) -> {
            if (file.endsWith(".dat")) {
              hold();
            }
          };
      CompletableFuture<Void> checkpoint = CompletableFuture.runAsync(store::checkpoint);
      reached.join();
      commit(store, 1, "during");
      released.complete(null);
      checkpoint.join();
    }
    assertThat(read(directory)).containsEntry(1L, "during");
  }

  @Test
  void aBlockedContinuationHoldsUpNeitherOtherFuturesNorClose() {
    CompletableFuture<Void> never = new CompletableFuture<>();
    CompletableFuture<Void> blocked;
    try (Store store = DiskStore.open(directory, on(disk))) {
      disk.hook = (operation, file) -> hold();
      long sequence = store.append(put(1, "a"));
      blocked = store.whenDurable(sequence, () -> {}).thenRun(never::join);
      CompletableFuture<Void> nested =
          store
              .whenDurable(sequence, () -> {})
              .thenRun(() -> store.whenDurable(store.append(put(2, "b")), () -> {}).join());
      released.complete(null);
      nested.join();
    }
    assertThat(blocked).isNotDone();
    never.complete(null);
    assertThat(read(directory)).hasSize(2);
  }

  @Test
  void anInterruptedCallerDoesNoHarmAndStaysInterrupted() {
    Thread.currentThread().interrupt();
    try (Store store = Store.open(directory)) {
      commit(store, 1, "a");
      store.checkpoint();
      commit(store, 2, "b");
    }
    assertThat(read(directory)).hasSize(2);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void appendsThatNobodyAwaitsAreSyncedOnceEnoughHaveGathered() throws IOException {
    try (Store store = DiskStore.open(directory.resolve("live"), on(disk))) {
      for (int key = 0; key < 100; key++) {
        store.append(put(key, "x".repeat(1024)));
      }
      assertThat(read(copy(directory.resolve("live"), directory.resolve("copy"))))
          .hasSizeBetween(84, 99);
    }
  }

  private void hold() {
    reached.complete(null);
    released.join();
  }
}
