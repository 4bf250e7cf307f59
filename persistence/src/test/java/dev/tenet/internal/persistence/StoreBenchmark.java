package dev.tenet.internal.persistence;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;

/** Prints the figures in docs/storage.md. Run it by hand, with a new directory as its argument. */
final class StoreBenchmark {
  private static final int RECORDS = 1_000_000;
  private static final byte[] VALUE = new byte[100];

  private StoreBenchmark() {}

  public static void main(String[] arguments) {
    Path small = Path.of(arguments[0], "small");
    time("first open, commit and close in this JVM", 1, () -> reopen(small, 1));
    time("open, load, commit and close", 200, () -> reopen(small, 1));
    time("open, load and close", 200, () -> reopen(small, 0));
    try (Store store = Store.open(small)) {
      time("durable commit", 10_000, () -> store.awaitDurable(store.append(batch(1))));
    }
    Path large = Path.of(arguments[0], "large");
    time("commit a million records and close", 1, () -> reopen(large, RECORDS));
    time("open, load a million records and close", 3, () -> reopen(large, 0));
    try (Store store = Store.open(large)) {
      Random random = new Random(1);
      time(
          "change one of a million records and checkpoint",
          100,
          () -> {
            Batch batch = new Batch();
            batch.put(random.nextInt(RECORDS), VALUE);
            store.append(batch.build());
            store.checkpoint();
          });
    }
  }

  private static void reopen(Path directory, int records) {
    try (Store store = Store.open(directory)) {
      store.load((key, value) -> {});
      if (records > 0) {
        store.append(batch(records));
      }
    }
  }

  private static ChangeSet batch(int records) {
    Batch batch = new Batch();
    IntStream.range(0, records).forEach(key -> batch.put(key, VALUE));
    return batch.build();
  }

  private static void time(String what, int repeats, Runnable work) {
    long start = System.nanoTime();
    for (int i = 0; i < repeats; i++) {
      work.run();
    }
    System.out.printf("%10.3f ms  %s%n", (System.nanoTime() - start) / 1e6 / repeats, what);
  }
}
