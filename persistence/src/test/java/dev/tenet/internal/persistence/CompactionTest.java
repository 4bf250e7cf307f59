package dev.tenet.internal.persistence;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.LocalDisk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class CompactionTest {
  private static final String SECRET = "a secret";

  @TempDir Path folder;

  private Path db() {
    return folder.resolve("db");
  }

  private static void erase(Store store, long key) {
    Batch batch = new Batch();
    batch.delete(key);
    batch.markErasure();
    store.awaitDurable(store.append(batch.build()));
  }

  private static boolean holds(Path directory, String text) throws IOException {
    return Stores.files(directory).values().stream().anyMatch(content -> content.contains(text));
  }

  /** The secret is so small a part of its file that a plain checkpoint leaves it there. */
  private static void fill(Store store) {
    Batch batch = new Batch();
    for (int key = 0; key < 2_000; key++) {
      batch.put(key, (key == 1 ? SECRET : "plain " + key).getBytes(US_ASCII));
    }
    store.append(batch.build());
    store.checkpoint();
  }

  @Test
  void noEarlierValueOfAnyRecordOutlastsACompactionOrGetsIntoABackup() throws IOException {
    Random random = new Random(1);
    Map<Long, String> expected = new TreeMap<>();
    Pattern value = Pattern.compile("<value \\d+>");
    int serial = 0;
    try (Store store =
        Store.open(db(), new StoreSettings(new LocalDisk(), 1 << 20, 16 << 10, 16 << 10))) {
      for (int round = 0; round < 8; round++) {
        for (int commit = round % 3 == 2 ? 0 : 1 + random.nextInt(5); commit > 0; commit--) {
          Batch batch = new Batch();
          for (int i = 0, start = random.nextInt(3_000); i < 400; i++) {
            long key = (long) start + random.nextInt(600);
            if (random.nextInt(3) == 0) {
              expected.remove(key);
              batch.delete(key);
            } else {
              expected.put(key, "<value " + ++serial + ">");
              batch.put(key, expected.get(key).getBytes(US_ASCII));
            }
          }
          store.awaitDurable(store.append(batch.build()));
          if (random.nextBoolean()) {
            store.checkpoint();
          }
        }
        Path backup = folder.resolve("backup" + round);
        store.backup(backup);
        store.compact();
        for (Path directory : List.of(db(), backup)) {
          assertThat(
                  Stores.files(directory).values().stream()
                      .flatMap(content -> value.matcher(content).results())
                      .map(MatchResult::group)
                      .sorted()
                      .toList())
              .isEqualTo(expected.values().stream().sorted().toList());
        }
        assertThat(Stores.read(backup)).isEqualTo(expected);
      }
    }
    assertThat(Stores.read(db())).isEqualTo(expected);
  }

  @Test
  void aTornTailGoesToo() throws IOException {
    try (Store store = Store.open(db())) {
      Stores.commit(store, 1, "kept");
    }
    Files.writeString(new Layout(db()).segment(2), SECRET);
    try (Store store = Store.open(db())) {
      store.compact();
      assertThat(holds(db(), SECRET)).isFalse();
    }
  }

  @Test
  void checkpointsLeaveAnErasureToOneCompactionWhichClosingOrTheNextOpeningMakes()
      throws IOException {
    try (Store store = Store.open(db())) {
      fill(store);
      erase(store, 1);
      Stores.copy(db(), folder.resolve("in the log"));
      store.checkpoint();
      Stores.copy(db(), folder.resolve("in the pages"));
      assertThat(holds(db(), SECRET)).isTrue();
    }
    assertThat(holds(db(), SECRET)).isFalse();
    for (Path killed : List.of(folder.resolve("in the log"), folder.resolve("in the pages"))) {
      assertThat(Stores.read(killed)).hasSize(1_999);
      assertThat(holds(killed, SECRET)).as("after only reading").isTrue();
      resume(killed);
      assertThat(holds(killed, SECRET)).isFalse();
      Map<String, String> compacted = Stores.files(killed);
      resume(killed);
      assertThat(Stores.files(killed)).isEqualTo(compacted);
    }
  }

  private static void resume(Path directory) {
    try (Store store = Store.open(directory)) {
      Stores.load(store);
      store.resumeCompaction();
    }
  }

  @Test
  @Timeout(60)
  void anIdleStoreCompactsByItself() throws Exception {
    Semaphore deleted = new Semaphore(0);
    Disk disk =
        new LocalDisk() {
          @Override
          public void delete(Path file) throws IOException {
            super.delete(file);
            deleted.release(file.toString().endsWith(".dat") ? 1 : 0);
          }
        };
    try (Store store =
        Store.open(
            db(), new StoreSettings(disk, 16 << 20, 16 << 10, 1 << 20, Duration.ofMillis(10)))) {
      for (int round = 0; round < 2; round++) {
        fill(store);
        store.compact();
        deleted.drainPermits();
        erase(store, 1);
        deleted.acquire();
        store.verify();
        assertThat(holds(db(), SECRET)).isFalse();
      }
    }
  }

  @Test
  void withoutRoomItIsRefusedOrPutOffAndTheStoreGoesOn() throws IOException {
    Disk full =
        new LocalDisk() {
          @Override
          public long room(Path directory) {
            return 1_000;
          }
        };
    try (Store store = Store.open(db(), Stores.on(full))) {
      fill(store);
      erase(store, 1);
      assertThatThrownBy(store::compact)
          .hasMessageContainingAll("Cannot compact", "1 MiB of free space");
      Stores.commit(store, 2, "later");
    }
    resume(db());
    assertThat(holds(db(), SECRET)).isFalse();
    assertThat(Stores.read(db())).containsEntry(2L, "later");
  }

  @Test
  void commitsCheckpointsAndCompactionsGoOnWhileAnArchiveIsWritten() {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    Map<Long, String> expected = new TreeMap<>();
    Random random = new Random(1);
    try (Store store = Store.open(db(), Stores.SMALL)) {
      for (long key = 0; key < 5; key++) {
        expected.put(key, new BigInteger(300_000, random).toString(32));
        Stores.commit(store, key, expected.get(key));
      }
      store.checkpoint();
      store.backup(
          new FilterOutputStream(archive) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
              if (archive.size() == 0) {
                expected.keySet().forEach(key -> Stores.commit(store, key, "x".repeat(100_000)));
                store.compact();
              }
              archive.write(bytes, offset, length);
            }
          });
    }
    Archive.unpack(
        new ByteArrayInputStream(archive.toByteArray()), folder.resolve("copy"), Stores.SMALL);
    assertThat(Stores.read(folder.resolve("copy"))).isEqualTo(expected);
  }

  @Test
  void anArchiveThatIsCutShortOrHoldsOtherFilesLeavesNoCopy() throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (Store store = Store.open(db())) {
      fill(store);
      store.backup(archive);
    }
    ByteArrayOutputStream other = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(other)) {
      zip.putNextEntry(new ZipEntry("../notes"));
    }
    Path copy = folder.resolve("copy");
    for (byte[] bad :
        List.of(
            new byte[0],
            Arrays.copyOf(archive.toByteArray(), archive.size() / 2),
            Arrays.copyOf(archive.toByteArray(), archive.size() - 400),
            other.toByteArray())) {
      assertThatThrownBy(() -> Archive.unpack(new ByteArrayInputStream(bad), copy, Stores.SMALL))
          .hasMessageContaining("Cannot write the backup");
      assertThat(Stores.files(copy)).isEmpty();
    }
    assertThat(folder.resolve("notes")).doesNotExist();
  }
}
