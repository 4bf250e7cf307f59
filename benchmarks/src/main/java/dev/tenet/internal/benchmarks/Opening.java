package dev.tenet.internal.benchmarks;

import dev.tenet.Session;
import dev.tenet.Tenet;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.store.storage.embedded.types.EmbeddedStorage;
import org.eclipse.store.storage.embedded.types.EmbeddedStorageManager;

/** Opens a million objects of five fields in a cold JVM, with the files in the page cache. */
final class Opening {
  static final Measure MEASURE =
      Measure.of(
              "open",
              (results, report) -> {
                report.beside(
                    "Opening 1M objects",
                    "s",
                    results.median("tenet", "seconds"),
                    "Eclipse Store graph",
                    results.median("eclipse", "seconds"));
                report.alone(
                    "Heap for an object of five fields", results.median("tenet", "bytes"), "B");
              },
              new Side("tenet", Opening::openTenet),
              new Side("eclipse", Opening::openEclipse))
          .after(
              new Side("store-tenet", Opening::storeTenet),
              new Side("store-eclipse", Opening::storeEclipse));

  private static final int OBJECTS = 1_000_000;

  /** Not a record, which Eclipse Store can store only with a JVM flag. */
  private static final class Item {
    final Long number;
    final String name;
    final BigDecimal price;
    final Long quantity;
    final LocalDate since;

    Item(int i) {
      number = (long) i;
      name = "item-" + i;
      price = BigDecimal.valueOf(i, 2);
      quantity = (long) Meter.pick(i, 1_000);
      since = LocalDate.ofEpochDay(i % 20_000);
    }

    Map<String, Object> values() {
      return Map.of(
          "number", number, "name", name, "price", price, "quantity", quantity, "since", since);
    }
  }

  private Opening() {}

  private static Sample storeTenet(Bench bench) {
    try (Session session =
        Databases.builder("items").directory(bench.folder().resolve("tenet")).open()) {
      Databases.fill(
          session, bench.scaled(OBJECTS), (tx, i) -> tx.create("Item", new Item(i).values()));
    }
    return Sample.NONE;
  }

  private static Sample storeEclipse(Bench bench) {
    List<Item> items = new ArrayList<>();
    Meter.repeat(0, bench.scaled(OBJECTS), i -> items.add(new Item(i)));
    EmbeddedStorage.start(items, bench.folder().resolve("eclipse")).shutdown();
    return Sample.NONE;
  }

  private static Sample openTenet(Bench bench) {
    long start = System.nanoTime();
    try (Session session = Tenet.open(bench.folder().resolve("tenet"))) {
      return Sample.NONE
          .with("seconds", Meter.secondsSince(start))
          .with("bytes", (double) Meter.liveHeapBytes() / bench.scaled(OBJECTS))
          .answering(
              Databases.ask(
                  session,
                  "sum(i.number + length(i.name) + i.price * i.quantity + i.since.year for i in Item)"));
    }
  }

  private static Sample openEclipse(Bench bench) {
    long start = System.nanoTime();
    try (EmbeddedStorageManager storage =
        EmbeddedStorage.start(bench.folder().resolve("eclipse"))) {
      List<?> items = (List<?>) storage.root();
      return Sample.NONE
          .with("seconds", Meter.secondsSince(start))
          .answering(
              items.stream()
                  .map(Item.class::cast)
                  .map(
                      i ->
                          i.price
                              .multiply(BigDecimal.valueOf(i.quantity))
                              .add(
                                  BigDecimal.valueOf(
                                      i.number + i.name.length() + i.since.getYear())))
                  .reduce(BigDecimal.ZERO, BigDecimal::add));
    }
  }
}
