package dev.tenet.internal.engine.durability;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A directory's entries as last synced, and the changes since, of which a power cut keeps any. */
final class VolatileDirectory {
  /** Each value is a {@link VolatileFile} or a directory. */
  private final Map<String, Object> entries = new TreeMap<>();

  private final List<Consumer<Map<String, Object>>> unsynced = new ArrayList<>();
  private Map<String, Object> durable = Map.of();

  /** Takes note of all that the real directory holds, whoever wrote it. */
  void scan(Path real) throws IOException {
    List<Path> files;
    try (Stream<Path> list = Files.list(real)) {
      files = list.filter(file -> !file.endsWith("tenet.lock")).sorted().toList();
    }
    for (Path file : files) {
      String name = file.getFileName().toString();
      if (!entries.containsKey(name)) {
        Object created = Files.isDirectory(file) ? new VolatileDirectory() : new VolatileFile();
        change(names -> names.put(name, created));
      }
      if (entries.get(name) instanceof VolatileDirectory directory) {
        directory.scan(file);
      } else {
        ((VolatileFile) entries.get(name)).nowHolds(Files.readAllBytes(file));
      }
    }
  }

  Object entry(String name) {
    return entries.get(name);
  }

  void rename(String from, String to) {
    Object file = entries.get(from);
    change(
        names -> {
          names.remove(from);
          names.put(to, file);
        });
  }

  void delete(String name) {
    change(names -> names.remove(name));
  }

  void sync() {
    durable = Map.copyOf(entries);
    unsynced.clear();
  }

  void syncAll() {
    sync();
    for (Object entry : entries.values()) {
      if (entry instanceof VolatileDirectory directory) {
        directory.syncAll();
      } else {
        ((VolatileFile) entry).sync();
      }
    }
  }

  void afterPowerCut(Random random, String prefix, Map<String, byte[]> files) {
    Map<String, Object> left = new TreeMap<>(durable);
    unsynced.stream().filter(change -> random.nextBoolean()).forEach(change -> change.accept(left));
    left.forEach(
        (name, entry) -> {
          if (entry instanceof VolatileDirectory directory) {
            directory.afterPowerCut(random, prefix + name + "/", files);
          } else {
            files.put(prefix + name, ((VolatileFile) entry).afterPowerCut(random));
          }
        });
  }

  private void change(Consumer<Map<String, Object>> change) {
    change.accept(entries);
    unsynced.add(change);
  }
}
