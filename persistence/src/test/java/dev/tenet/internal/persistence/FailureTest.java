package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.commit;
import static dev.tenet.internal.persistence.Stores.load;
import static dev.tenet.internal.persistence.Stores.on;
import static dev.tenet.internal.persistence.Stores.put;
import static dev.tenet.internal.persistence.Stores.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailureTest {
  @TempDir Path directory;
  private final WatchedDisk disk = new WatchedDisk();

  @Test
  void afterAFailedSyncEveryCallFailsThoughTheDiskRecovers() {
    Store store = DiskStore.open(directory, on(disk));
    commit(store, 1, "safe");
    disk.hook =
        (operation, file) -> {
          if (operation.equals("sync")) {
            disk.hook = (later, anyFile) -> {};
            throw new IOException("No space left on device");
          }
        };
    List<Runnable> calls =
        List.of(
            () -> commit(store, 2, "in doubt"),
            () -> store.append(new Batch().build()),
            () -> store.awaitDurable(2),
            store::checkpoint,
            store::close);
    for (Runnable call : calls) {
      assertThatThrownBy(call::run)
          .hasMessageContaining("log-0000000001: No space left on device")
          .isInstanceOfSatisfying(
              StoreException.class, e -> assertThat(e.outcomeUnknown()).isTrue());
    }
    assertThat(store.whenDurable(2, () -> {})).isCompletedExceptionally();
    assertThat(read(directory)).containsEntry(1L, "safe");
  }

  @Test
  void aFailedSyncFailsTheFuturesThatWaitForIt() {
    Store store = DiskStore.open(directory, on(disk));
    disk.hook =
        (operation, file) -> {
          throw new IOException("Input/output error");
        };
    assertThatThrownBy(store.whenDurable(store.append(put(1, "a")), () -> {})::join)
        .hasCauseInstanceOf(StoreException.class);
    assertThatThrownBy(store::close).isInstanceOf(StoreException.class);
  }

  @Test
  void aFailureInsideEclipseStoreIsReportedAndLosesNothing() throws IOException {
    Store store = Store.open(directory);
    commit(store, 1, "a");
    store.checkpoint();
    Path data = Layout.list(directory.resolve("pages/channel_0")).get(0);
    Files.writeString(data, "not written by Eclipse Store", StandardOpenOption.APPEND);
    commit(store, 2, "b");
    assertThatThrownBy(store::checkpoint).isInstanceOf(StoreException.class);
    assertThatThrownBy(store::close).isInstanceOf(StoreException.class);
    assertThat(read(directory)).containsOnlyKeys(1L, 2L);
  }

  @Test
  void aDiskThatDiesAtAnyOperationLosesNoAcknowledgedCommit() {
    boolean survived = false;
    for (int lifetime = 0; !survived; lifetime++) {
      Path attempt = directory.resolve("attempt" + lifetime);
      AtomicInteger left = new AtomicInteger(lifetime);
      disk.hook =
          (operation, file) -> {
            if (left.getAndDecrement() <= 0) {
              throw new IOException("Input/output error");
            }
          };
      long acknowledged = 0;
      try (Store store = DiskStore.open(attempt, on(disk))) {
        for (; acknowledged < 3; store.checkpoint()) {
          commit(store, acknowledged, "value");
          acknowledged++;
        }
      } catch (StoreException e) {
        assertThat(e).hasMessageContaining("Input/output error");
      }
      survived = left.get() >= 0;
      try (Store store = Store.open(attempt)) {
        assertThat(store.lastSequence()).isBetween(acknowledged, acknowledged + 1);
        assertThat(load(store)).hasSize((int) store.lastSequence());
        commit(store, 9, "goes on");
      }
      assertThat(read(attempt)).containsEntry(9L, "goes on");
    }
  }
}
