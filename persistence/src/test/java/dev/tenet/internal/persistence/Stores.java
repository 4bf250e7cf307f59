package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.LocalDisk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the store's tests share. */
final class Stores {
  static final StoreSettings SMALL =
      new StoreSettings(new LocalDisk(), 64 << 10, 16 << 10, 64 << 10);

  private Stores() {}

  static StoreSettings on(Disk disk) {
    return new StoreSettings(disk, 16 << 20, 16 << 10, 64 << 10);
  }

  static ChangeSet put(long key, String value) {
    Batch batch = new Batch();
    batch.put(key, value.getBytes(StandardCharsets.ISO_8859_1));
    return batch.build();
  }

  static void commit(Store store, long key, String value) {
    store.awaitDurable(store.append(put(key, value)));
  }

  static Map<Long, String> load(Store store) {
    TreeMap<Long, String> records = new TreeMap<>();
    store.load(
        (key, value) -> {
          if (records.ceilingKey(key) != null) {
            throw new AssertionError("key " + key + " came out of order");
          }
          records.put(key, new String(value, StandardCharsets.ISO_8859_1));
        });
    return records;
  }

  static Map<Long, String> read(Path directory) {
    try (Store store = Store.open(directory)) {
      return load(store);
    }
  }

  /** Every file's content by relative name, but for the lock, which reading would release. */
  static Map<String, String> files(Path directory) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> walk = Files.walk(directory)) {
      for (Path file : walk.filter(Files::isRegularFile).toList()) {
        if (!file.endsWith("tenet.lock")) {
          files.put(
              directory.relativize(file).toString(),
              Files.readString(file, StandardCharsets.ISO_8859_1));
        }
      }
    }
    return files;
  }

  /** Copies an idle, open store as a kill would leave it. */
  static Path copy(Path from, Path to) throws IOException {
    for (Map.Entry<String, String> file : files(from).entrySet()) {
      Path target = to.resolve(file.getKey());
      Files.createDirectories(target.getParent());
      Files.writeString(target, file.getValue(), StandardCharsets.ISO_8859_1);
    }
    return to;
  }

  static void flip(Path file, int position) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[position] ^= (byte) (1 << (position % 8));
    Files.write(file, bytes);
  }
}
