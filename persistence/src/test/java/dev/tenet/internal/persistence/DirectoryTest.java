package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.commit;
import static dev.tenet.internal.persistence.Stores.put;
import static dev.tenet.internal.persistence.Stores.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.persistence.base.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DirectoryTest {
  @TempDir Path directory;

  @Test
  void aMissingDirectoryIsCreatedWithoutStartingEclipseStore() {
    Path nested = directory.resolve("a b/~c.d");
    assertThat(Store.exists(nested)).isFalse();
    assertThat(read(nested)).isEmpty();
    assertThat(Store.exists(nested)).isTrue();
    assertThat(nested.resolve("pages")).doesNotExist();
    try (Store store = Store.open(nested)) {
      commit(store, 1, "a");
    }
    assertThat(read(nested)).containsOnlyKeys(1L);
  }

  @Test
  void aDirectoryOfOtherFilesIsRefusedUntouched() throws IOException {
    Path notes = Files.writeString(directory.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> Store.open(directory))
        .hasMessageContainingAll("is not a Tenet database", "notes.txt");
    assertThatThrownBy(() -> Store.open(notes)).hasMessageContaining("is a file");
    assertThat(Layout.list(directory)).containsExactly(notes);
  }

  @Test
  void anUnknownFormatIsRefusedUntouched() throws IOException {
    Path format =
        Files.writeString(directory.resolve("tenet.format"), "Tenet database, format 3\n");
    assertThatThrownBy(() -> Store.open(directory))
        .hasMessageContainingAll("has format 3", "formats up to 2");
    assertThat(Layout.list(directory)).containsExactly(format);
  }

  @Test
  void aClosedStoreRefusesWorkButStillConfirmsItsCommits() {
    Store store = Store.open(directory);
    long sequence = store.append(put(1, "a"));
    store.close();
    store.close();
    assertThat(store.whenDurable(sequence, () -> {})).isCompleted();
    assertThatThrownBy(() -> store.append(new Batch().build()))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(store::checkpoint).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void everyThreadIsADaemonAndEndsAtClose() throws InterruptedException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Set<Thread> started;
    try (Store store = Store.open(directory)) {
      store.whenDurable(store.append(put(1, "a")), () -> {}).join();
      store.checkpoint();
      started = new HashSet<>(Thread.getAllStackTraces().keySet());
    }
    started.removeAll(before);
    assertThat(started).isNotEmpty().allMatch(Thread::isDaemon);
    for (Thread thread : started) {
      thread.join(5000);
      assertThat(thread.isAlive()).as(thread.getName()).isFalse();
    }
  }
}
