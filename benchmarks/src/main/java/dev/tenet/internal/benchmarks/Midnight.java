package dev.tenet.internal.benchmarks;

import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;

/** A reader beside 100,000 deadlines that pass at one instant, on disk and on the real clock. */
final class Midnight {
  static final Measure MEASURE =
      Measure.of(
          "midnight",
          (results, report) -> {
            report.alone(
                "Longest read during 100,000 timeouts", results.median("default", "longest"), "ms");
            report.alone(
                "The same with `interleaveDueWork`",
                results.median("interleaved", "longest"),
                "ms");
          },
          new Side("default", bench -> run(bench, Databases.builder("tickets"))),
          new Side(
              "interleaved",
              bench -> run(bench, Databases.builder("tickets").interleaveDueWork())));

  private Midnight() {}

  private static Sample run(Bench bench, Tenet.Builder builder)
      throws IOException, InterruptedException {
    int count = bench.scaled(100_000);
    try (Session session = builder.directory(bench.newFolder()).open()) {
      Instant due = Instant.now().plusSeconds(6);
      Databases.fill(
          session,
          count,
          (tx, i) ->
              tx.create("Ticket", Map.of())
                  .activate("awaitAnswer", Duration.between(tx.now(), due)));
      Meter.check("whether all were made in time", true, Instant.now().isBefore(due));
      double longest = 0;
      do {
        longest =
            Math.max(
                longest,
                Meter.millisButForCollections(
                    () -> session.read(tx -> tx.byId(1).orElseThrow().get("expired"))));
        Thread.sleep(1);
      } while (session.nextDue().isPresent());
      Meter.check(
          "the count of timeouts",
          (long) count,
          Databases.ask(session, "count(t for t in Ticket if t.expired)"));
      return Sample.NONE.with("longest", longest);
    }
  }
}
