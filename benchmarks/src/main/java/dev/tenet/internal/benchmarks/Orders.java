package dev.tenet.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The measures that place orders of three lines. */
final class Orders {
  static final Measure IN_MEMORY =
      Measure.of(
          "memory",
          (results, report) -> {
            report.beside(
                "An order, in memory",
                "µs",
                results.micros("tenet"),
                "SQLite",
                results.micros("sqlite"));
            report.beside(
                "An order, in memory", "µs", results.micros("tenet"), "H2", results.micros("h2"));
          },
          new Side("tenet", bench -> place(bench, new TenetShop(null), 1, 150_000)),
          new Side("sqlite", bench -> place(bench, SqlShop.sqlite(null), 1, 150_000)),
          new Side("h2", bench -> place(bench, SqlShop.h2(), 1, 150_000)));

  static final Measure DURABLE =
      Measure.of(
          "durable",
          (results, report) -> {
            report.beside(
                "An order, durable, 1 writer",
                "µs",
                results.micros("tenet"),
                "SQLite",
                results.micros("sqlite"));
            report.alone("A bare write and sync of an order's size", results.micros("bare"), "µs");
          },
          new Side("tenet", bench -> place(bench, new TenetShop(bench.newFolder()), 1, 40_000)),
          new Side("sqlite", bench -> place(bench, SqlShop.sqlite(bench.newFolder()), 1, 40_000)),
          new Side("bare", Orders::writeAndSync));

  static final Measure WRITERS =
      Measure.of(
          "writers",
          (results, report) ->
              report.beside(
                  "An order, durable, 32 writers",
                  "µs",
                  results.micros("tenet"),
                  "SQLite",
                  results.micros("sqlite")),
          new Side("tenet", bench -> place(bench, new TenetShop(bench.newFolder()), 32, 100_000)),
          new Side(
              "sqlite", bench -> place(bench, SqlShop.sqlite(bench.newFolder()), 32, 100_000)));

  static final Measure HEAP =
      Measure.of(
          "heap",
          (results, report) ->
              report.alone(
                  "Heap for an order line, with its third of an order",
                  results.median("tenet", "bytes"),
                  "B"),
          new Side("tenet", Orders::heap));

  static final Measure CHECKPOINT =
      Measure.of(
          "checkpoint",
          (results, report) -> {
            report.alone(
                "Commit latency across a checkpoint, 99th percentile",
                results.median("tenet", "p99"),
                "ms");
            report.alone(
                "Commit latency across a checkpoint, worst",
                results.median("tenet", "worst"),
                "ms");
          },
          new Side("tenet", Orders::checkpoint));

  private static final int WARM_UP = 150_000;
  private static final int LOGGED_BYTES_OF_AN_ORDER = 515;

  private Orders() {}

  private static Sample place(Bench bench, Shop shop, int writers, int orders) {
    try (shop) {
      int quick = bench.scaled(WARM_UP);
      int count = bench.scaled(orders);
      int first = quick + count;
      shop.warmUp(quick);
      Meter.share(writers, quick, first, shop::place);
      return Meter.each(count, () -> Meter.share(writers, first, first + count, shop::place))
          .answering(shop.answer());
    }
  }

  /**
   * The floor for a durable commit: the file has its length already, so a sync writes only data.
   */
  private static Sample writeAndSync(Bench bench) throws IOException {
    int count = bench.scaled(5_000);
    try (FileChannel file =
        FileChannel.open(
            bench.newFolder().resolve("log"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      ByteBuffer record = ByteBuffer.allocateDirect(LOGGED_BYTES_OF_AN_ORDER);
      for (int i = 0; i < 2 * count; i++) {
        file.write(record.clear());
      }
      file.position(0).force(true);
      return Meter.steps(
          count,
          count,
          i -> {
            try {
              file.write(record.clear());
              file.force(false);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  private static Sample heap(Bench bench) {
    try (Shop shop = new TenetShop(null)) {
      // The first orders fill the history, whose size is bounded.
      int first = bench.scaled(30_000);
      int count = bench.scaled(200_000);
      shop.warmUp(first);
      long before = Meter.liveHeapBytes();
      Meter.repeat(first, first + count, shop::place);
      return Sample.NONE
          .with("bytes", (double) (Meter.liveHeapBytes() - before) / count / Shop.LINES)
          .answering(shop.answer());
    }
  }

  /** Commits until the store has finished a checkpoint that began after the warm-up. */
  private static Sample checkpoint(Bench bench) throws IOException {
    Path directory = bench.newFolder();
    try (Shop shop = new TenetShop(directory)) {
      int order = bench.scaled(WARM_UP);
      shop.warmUp(order);
      var millis = DoubleStream.builder();
      for (Path log = newestLog(directory); Files.exists(log); order++) {
        long start = System.nanoTime();
        shop.place(order);
        millis.add(Meter.secondsSince(start) * 1e3);
      }
      double[] all = millis.build().toArray();
      return Sample.NONE
          .with("p99", Meter.percentile(all, 0.99))
          .with("worst", Meter.percentile(all, 1));
    }
  }

  private static Path newestLog(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("log-"))
          .max(Comparator.naturalOrder())
          .orElseThrow();
    }
  }
}
