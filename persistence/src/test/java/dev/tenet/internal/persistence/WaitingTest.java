package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.on;
import static dev.tenet.internal.persistence.Stores.put;
import static dev.tenet.internal.persistence.Stores.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.persistence.base.StoreException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Threads that sleep while another syncs. Each wakes the next, so none may drop out. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitingTest {
  @TempDir Path directory;
  private final WatchedDisk disk = new WatchedDisk();
  private final CompletableFuture<Void> released = new CompletableFuture<>();
  private final AtomicInteger syncs = new AtomicInteger();
  private final List<Thread> threads = new ArrayList<>();

  /** Each says whether its thread was interrupted when its commit became durable. */
  private final List<FutureTask<Boolean>> waits = new ArrayList<>();

  @Test
  void allShareTheNextSyncThoughSomeAreInterrupted() throws Exception {
    try (Store store = DiskStore.open(directory, on(disk))) {
      waitBehindASync(store, /* fails= */ false);
      for (int i = 1; i < threads.size(); i += 2) {
        threads.get(i).interrupt();
      }
      assertThat(waits).noneMatch(FutureTask::isDone);
      released.complete(null);
      for (int i = 0; i < waits.size(); i++) {
        assertThat(waits.get(i).get()).isEqualTo(i % 2 == 1);
      }
      assertThat(syncs).hasValue(2);
    }
    assertThat(read(directory)).hasSize(waits.size());
  }

  @Test
  void aFailedSyncFailsThemAll() {
    Store store = DiskStore.open(directory, on(disk));
    waitBehindASync(store, /* fails= */ true);
    released.complete(null);
    for (FutureTask<Boolean> wait : waits) {
      assertThatThrownBy(wait::get)
          .isInstanceOf(ExecutionException.class)
          .hasCauseInstanceOf(StoreException.class);
    }
    assertThat(syncs).hasValue(1);
    assertThatThrownBy(store::close).isInstanceOf(StoreException.class);
  }

  private void waitBehindASync(Store store, boolean fails) {
    disk.hook =
        (operation, file) -> {
          if (operation.equals("sync")) {
            syncs.incrementAndGet();
            released.join();
            if (fails) {
              throw new IOException("Input/output error");
            }
          }
        };
    for (int key = 0; key < 10; key++) {
      long sequence = store.append(put(key, "a"));
      FutureTask<Boolean> wait =
          new FutureTask<>(
              () -> {
                store.awaitDurable(sequence);
                return Thread.interrupted();
              });
      Thread thread = new Thread(wait);
      waits.add(wait);
      threads.add(thread);
      thread.start();
      while (thread.getState() != Thread.State.WAITING) {
        Thread.onSpinWait();
      }
    }
  }
}
