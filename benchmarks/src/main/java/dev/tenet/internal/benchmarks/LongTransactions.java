package dev.tenet.internal.benchmarks;

import dev.tenet.Entity;
import dev.tenet.LongTransaction;
import dev.tenet.Session;
import java.time.Duration;
import java.util.Map;

/** A write beside open long transactions, each with a pending check, a call and a deadline. */
final class LongTransactions {
  static final Measure MEASURE =
      Measure.of(
          "long",
          (results, report) ->
              report.beside(
                  "A write beside 10,000 open long transactions",
                  "µs",
                  results.micros("open"),
                  "none open",
                  results.micros("none")),
          new Side("open", bench -> run(bench, true)),
          new Side("none", bench -> run(bench, false)));

  private static final int OPEN = 10_000;

  private LongTransactions() {}

  /** The timed writes reach the same final constraint, on other objects. */
  private static Sample run(Bench bench, boolean leftOpen) {
    int count = bench.scaled(OPEN);
    try (Session session = Databases.builder("engines").open()) {
      Databases.fill(
          session,
          2 * count,
          (tx, i) -> tx.create("Engine", Map.of("number", i, "bore", 80, "piston", 79)));
      Meter.repeat(
          0,
          count,
          i ->
              session.write(
                  tx -> {
                    LongTransaction redesign = tx.longTransaction("redesign " + i);
                    redesign.step();
                    redesign.cancelAt(tx.now().plus(Duration.ofDays(1)));
                    Databases.find(tx, "Engine", count + i).call("rebore", 90);
                  }));
      if (!leftOpen) {
        Meter.repeat(
            0, count, i -> session.write(tx -> tx.longTransaction("redesign " + i).cancel()));
      }
      Meter.check(
          "the pending checks",
          leftOpen ? (long) count : 0L,
          Databases.ask(session, "count(violations())"));
      return Meter.steps(
          bench.scaled(1_000_000),
          bench.scaled(2_000_000),
          i ->
              session.write(
                  tx -> {
                    Entity engine = Databases.find(tx, "Engine", Meter.pick(i, count));
                    engine.set("bore", 80 + i);
                    engine.set("piston", 79 + i);
                  }));
    }
  }
}
