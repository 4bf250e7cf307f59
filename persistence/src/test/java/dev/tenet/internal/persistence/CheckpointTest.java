package dev.tenet.internal.persistence;

import static dev.tenet.internal.persistence.Stores.SMALL;
import static dev.tenet.internal.persistence.Stores.commit;
import static dev.tenet.internal.persistence.Stores.files;
import static dev.tenet.internal.persistence.Stores.flip;
import static dev.tenet.internal.persistence.Stores.on;
import static dev.tenet.internal.persistence.Stores.put;
import static dev.tenet.internal.persistence.Stores.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.checkpoint.Manifest;
import dev.tenet.internal.persistence.checkpoint.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
  @TempDir Path directory;

  @Test
  void loadingLeavesEveryFileAsItIs() throws IOException {
    fill(5000);
    Map<String, String> before = files(directory);
    assertThat(read(directory)).hasSize(5000);
    assertThat(files(directory)).isEqualTo(before);
  }

  @Test
  void aFlippedBitInAnyCheckpointFileIsAnError() throws IOException {
    fill(3);
    for (Path file : List.of(directory.resolve("checkpoint"), dataFile())) {
      for (int position = 0; position < Files.size(file); position++) {
        flip(file, position);
        assertThatThrownBy(() -> read(directory))
            .hasMessageContaining(file.getFileName() + " is damaged");
        flip(file, position);
      }
    }
  }

  @Test
  void anyMissingFileIsAnError() throws IOException {
    fill(3);
    for (String name : files(directory).keySet()) {
      Path file = directory.resolve(name);
      byte[] content = Files.readAllBytes(file);
      Files.delete(file);
      assertThatThrownBy(() -> read(directory)).hasMessageContaining(name + " is missing");
      Files.write(file, content);
    }
    assertThat(read(directory)).hasSize(3);
  }

  @Test
  void whateverAnUnfinishedCheckpointWroteIsDiscarded() throws IOException {
    fill(300);
    Files.writeString(dataFile(), "half an entity", StandardOpenOption.APPEND);
    Files.writeString(dataFile().resolveSibling("channel_0_2.dat"), "a torn file");
    Files.writeString(dataFile().resolveSibling("transactions_0.sft"), "a torn entry");
    Files.writeString(directory.resolve("checkpoint.new"), "a torn manifest");
    assertThat(read(directory)).hasSize(300);
  }

  @Test
  void oneChangeRewritesOnePage() throws IOException {
    fill(10 * Page.MAX_RECORDS);
    long before = Files.size(dataFile());
    try (Store store = Store.open(directory)) {
      commit(store, 1000, "changed");
    }
    assertThat(Files.size(dataFile()) - before).isBetween(1L, before / 9);
  }

  @Test
  void diskUseStaysBoundedUnderEndlessUpdates() throws IOException {
    try (Store store = DiskStore.open(directory, SMALL)) {
      for (int i = 0; i < 10_000; i++) {
        store.append(put(i % 100, "x".repeat(1000)));
      }
      assertThat(Manifest.read(new Layout(directory.toRealPath())).sequence()).isGreaterThan(9000);
    }
    assertThat(files(directory).values().stream().mapToInt(String::length).sum())
        .isLessThan(300_000);
  }

  @Test
  void theSurvivorsOfAQueueGatherIntoFewPages() throws IOException {
    fill(20 * Page.MAX_RECORDS);
    try (Store store = Store.open(directory)) {
      for (long page = 0; page < 20; page++) {
        Batch batch = new Batch();
        for (int i = 1; i < Page.MAX_RECORDS; i++) {
          batch.delete(page * Page.MAX_RECORDS + i);
        }
        store.append(batch.build());
        store.checkpoint();
      }
    }
    assertThat(Manifest.read(new Layout(directory)).pages()).hasSize(1);
    assertThat(read(directory)).hasSize(20);
  }

  @Test
  void aStoreCanBeEmptiedAndFilledAgain() {
    fill(1);
    try (Store store = Store.open(directory)) {
      Batch batch = new Batch();
      batch.delete(0);
      store.append(batch.build());
    }
    assertThat(read(directory)).isEmpty();
    fill(2);
    assertThat(read(directory)).hasSize(2);
  }

  @Test
  void nothingIsDeletedUntilWhatReplacesItIsSynced() {
    fill(1);
    WatchedDisk disk = new WatchedDisk();
    List<String> operations = new CopyOnWriteArrayList<>();
    try (Store store = DiskStore.open(directory, on(disk))) {
      commit(store, 0, "");
      store.checkpoint();
      commit(store, 0, "x".repeat(1000));
      store.checkpoint();
      commit(store, 0, "");
      disk.hook =
          (operation, file) ->
              operations.add(operation + " " + file.replaceAll("(?<=log|channel)[-_\\d]+", ""));
      store.checkpoint();
    }
    assertThat(operations)
        .containsSubsequence(
            "sync channel.dat",
            "sync channel",
            "sync checkpoint.new",
            "rename checkpoint.new",
            "sync " + directory.getFileName(),
            "delete channel.dat",
            "delete log");
    assertThat(operations.subList(0, operations.indexOf("rename checkpoint.new")))
        .noneMatch(operation -> operation.startsWith("delete"));
  }

  private Path dataFile() throws IOException {
    return Layout.list(directory.resolve("pages/channel_0")).get(0);
  }

  private void fill(int records) {
    try (Store store = Store.open(directory)) {
      for (int key = 0; key < records; key++) {
        store.append(put(key, "value"));
      }
    }
  }
}
