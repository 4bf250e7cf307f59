package dev.tenet.internal.benchmarks;

import dev.tenet.Entity;
import dev.tenet.Session;
import java.util.Map;

/** One move that a repair passes down a whole row of cells. */
final class Domino {
  static final Measure MEASURE =
      Measure.of(
          "domino",
          (results, report) -> {
            report.alone("A domino of 10,000 cells", results.micros("short") / 1e3, "ms");
            report.alone("A domino of 100,000 cells", results.micros("long") / 1e3, "ms");
          },
          new Side("short", bench -> topple(bench.scaled(10_000), 40)),
          new Side("long", bench -> topple(bench.scaled(100_000), 4)));

  private Domino() {}

  private static Sample topple(int cells, int moves) {
    try (Session session = Databases.builder("domino").open()) {
      Databases.fill(
          session,
          cells,
          (tx, i) -> {
            Entity cell = tx.create("Cell", Map.of("number", i, "x", i));
            tx.find("Cell", i - 1).ifPresent(left -> left.set("right", cell));
          });
      Sample sample =
          Meter.steps(
              moves,
              moves,
              i -> session.write(tx -> Databases.find(tx, "Cell", 0).set("x", i + 1)));
      Meter.check(
          "whether all cells have moved",
          true,
          Databases.ask(session, "all(c.x == c.number + " + 2 * moves + " for c in Cell)"));
      return sample;
    }
  }
}
