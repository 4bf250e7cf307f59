package dev.tenet.internal.benchmarks;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;

/** Changes the schema of a million objects on disk that have a key and a constraint. */
final class SchemaChanges {
  static final Measure MEASURE =
      Measure.of(
              "apply",
              (results, report) -> {
                report.alone(
                    "1M objects: opening, before a change of schema",
                    results.median("in-place", "opening"),
                    "s");
                report.alone(
                    "1M objects: adding a rule on `changed`",
                    results.median("in-place", "rule"),
                    "ms");
                report.alone(
                    "1M objects: adding an attribute",
                    results.median("in-place", "attribute"),
                    "ms");
                report.alone(
                    "1M objects: growth of the heap from both",
                    results.median("in-place", "heap"),
                    "%");
                report.alone(
                    "1M objects: adding a constraint",
                    results.median("in-place", "constraint"),
                    "ms");
                report.alone(
                    "1M objects: adding a `when`", results.median("in-place", "when"), "ms");
                report.alone("1M objects: a `set` over all", results.median("set", "seconds"), "s");
              },
              new Side("in-place", SchemaChanges::inPlace),
              new Side("set", SchemaChanges::set))
          .after(new Side("store", SchemaChanges::store));

  private static final int OBJECTS = 1_000_000;
  private static final String ITEMS =
      """
      classes:
        Item:
          key: number
          attributes: {number: int, name: string, price: decimal, quantity: int, since: date%s}
          constraints: {priced: price >= 0%s}
          rules: {%s}
      """;
  private static final String RULE = "moved: {on: changed(quantity), do: emit moved()}";
  private static final String ATTRIBUTE = ", note: string";
  private static final String CONSTRAINT = ", stocked: quantity >= 0";

  private SchemaChanges() {}

  private static Sample store(Bench bench) {
    try (Session session =
        Tenet.builder(Schema.parse(ITEMS.formatted("", "", "")))
            .directory(bench.folder().resolve("stored"))
            .open()) {
      Databases.fill(
          session,
          bench.scaled(OBJECTS),
          (tx, i) ->
              tx.create(
                  "Item",
                  Map.of(
                      "number",
                      i,
                      "name",
                      "item-" + i,
                      "price",
                      BigDecimal.valueOf(i, 2),
                      "quantity",
                      Meter.pick(i, 1_000),
                      "since",
                      LocalDate.ofEpochDay(i % 20_000))));
    }
    return Sample.NONE;
  }

  private static Path copy(Bench bench) throws IOException {
    Path directory = bench.newFolder().resolve("db");
    Folders.copy(bench.folder().resolve("stored"), directory);
    return directory;
  }

  private static Sample inPlace(Bench bench) throws IOException {
    Path directory = copy(bench);
    long start = System.nanoTime();
    try (Session session = Tenet.open(directory)) {
      double opening = Meter.secondsSince(start);
      long heap = Meter.liveHeapBytes();
      Sample sample =
          Sample.NONE
              .with("opening", opening)
              .with("rule", millisToApply(session, ITEMS.formatted("", "", RULE)))
              .with("attribute", millisToApply(session, ITEMS.formatted(ATTRIBUTE, "", RULE)))
              .with("heap", 100.0 * (Meter.liveHeapBytes() - heap) / heap)
              .with(
                  "constraint",
                  millisToApply(session, ITEMS.formatted(ATTRIBUTE, CONSTRAINT, RULE)))
              .with(
                  "when",
                  millisToApply(
                      session,
                      ITEMS.formatted(
                          ATTRIBUTE,
                          CONSTRAINT,
                          RULE + ", low: {when: quantity == 0, do: emit low()}")));
      Meter.check(
          "what refuses a negative quantity",
          "Item.stocked",
          Databases.refusal(session, tx -> tx.execute("Item[1].quantity = -1")));
      return sample;
    }
  }

  private static Sample set(Bench bench) throws IOException {
    try (Session session = Tenet.open(copy(bench))) {
      double millis =
          millisToApply(
              session,
              ITEMS.formatted(", code: string", "", "").replace("name: string, ", "")
                  + "version: 1\nmigrate:\n  set:\n    Item.code: last(split(before.name, '-'))\n  drop: [Item.name]\n");
      Meter.check(
          "the codes that are right",
          (long) bench.scaled(OBJECTS),
          Databases.ask(session, "count(i for i in Item if int(i.code) == i.number)"));
      return Sample.NONE.with("seconds", millis / 1e3);
    }
  }

  /** Reading the text is left out, but not compiling it. */
  private static double millisToApply(Session session, String yaml) {
    Schema schema = Schema.parse(yaml);
    long start = System.nanoTime();
    session.apply(schema, false);
    return Meter.secondsSince(start) * 1e3;
  }
}
