package dev.tenet.internal.benchmarks;

import dev.tenet.internal.servers.Postgres;
import java.time.Duration;

/** Whole workflows from 32 clients, beside DBOS. */
final class Workflows {
  static final Measure INSTANT = measure("workflow", "an instant call", Duration.ZERO);
  static final Measure SLOW = measure("workflow-slow", "a 50 ms call", Duration.ofMillis(50));

  private static final int CLIENTS = 32;

  private Workflows() {}

  private static Measure measure(String name, String call, Duration callTime) {
    return Measure.of(
        name,
        (results, report) ->
            report.beside(
                "A workflow with " + call + ", durable, 32 clients",
                "µs",
                results.micros("tenet"),
                "DBOS",
                results.micros("dbos")),
        new Side(
            "tenet",
            bench -> run(new TenetPayments(bench.newFolder(), callTime), bench.scaled(60_000))),
        new Side(
            "dbos",
            bench -> {
              try (Postgres server = bench.startPostgres()) {
                return run(new DbosPayments(server, callTime), bench.scaled(6_000));
              }
            }));
  }

  /** One round warms up, and the next is timed. */
  private static Sample run(Payments payments, int count) {
    try (payments) {
      round(payments, 0, count);
      Sample sample = Meter.each(count, () -> round(payments, count, 2 * count));
      Meter.check("the count of right results", 2L * count, payments.paid());
      return sample;
    }
  }

  private static void round(Payments payments, int from, int to) {
    Meter.share(CLIENTS, from, to, payments::startAndApprove);
    payments.awaitFinished(to);
  }
}
