package dev.tenet.internal.benchmarks;

import dev.tenet.Session;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The whole time of {@code tenet query} on a small database, through the launcher. */
final class Startup {
  static final Measure MEASURE =
      Measure.of(
              "query",
              (results, report) ->
                  report.alone(
                      "`tenet query` on 300 objects, start to exit",
                      results.micros("tenet") / 1e6,
                      "s"),
              new Side("tenet", bench -> Meter.steps(0, 3, i -> query(bench))))
          .after(new Side("store", Startup::store));

  private static final int CUSTOMERS = 100;

  private Startup() {}

  private static Sample store(Bench bench) {
    try (Session session =
        Databases.builder("orders").directory(bench.folder().resolve("db")).open()) {
      Databases.fill(
          session,
          CUSTOMERS,
          (tx, i) -> {
            tx.create("Product", Map.of("sku", "sku-" + i, "price", 1));
            tx.create(
                "Order",
                Map.of(
                    "number",
                    i,
                    "customer",
                    tx.create("Customer", Map.of("name", "customer-" + i))));
          });
    }
    // The launcher builds what it needs on its first run.
    query(bench);
    return Sample.NONE;
  }

  private static void query(Bench bench) {
    try {
      Process process =
          new ProcessBuilder(
                  "./tenet",
                  "query",
                  "--db",
                  bench.folder().resolve("db").toString(),
                  "--format",
                  "json",
                  "count(Order)")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      Meter.check(
          "the output",
          String.valueOf(CUSTOMERS),
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip());
      Meter.check("the exit status", 0, process.onExit().join().exitValue());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
