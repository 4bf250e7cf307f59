package dev.tenet.internal.benchmarks;

import dev.tenet.Session;
import dev.tenet.TaskOffer;
import dev.tenet.TaskQueue;
import dev.tenet.Transaction;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** What tasks cost while they wait, and how soon an idle worker has one. */
final class Backlog {
  static final Measure TAKING =
      Measure.of(
          "backlog",
          (results, report) -> {
            report.growth("A task taken and completed: 1,000 and 1M waiting", results);
            report.alone(
                "Heap for a waiting task with one argument", results.median("large", "bytes"), "B");
          },
          new Side("small", bench -> take(bench, 1_000)),
          new Side("large", bench -> take(bench, bench.scaled(1_000_000))));

  static final Measure HANDOVER =
      Measure.of(
          "handover",
          (results, report) -> {
            report.alone(
                "From a commit to an idle Java worker, median",
                results.median("tenet", "median"),
                "ms");
            report.alone(
                "From a commit to an idle Java worker, 99th percentile",
                results.median("tenet", "p99"),
                "ms");
          },
          new Side("tenet", Backlog::handover));

  private Backlog() {}

  private static void start(Transaction tx, int number) {
    Databases.find(tx, "Payment", number).start("charge", number);
  }

  /** Each task has an object of its own. A step starts one too, so the backlog keeps its size. */
  private static Sample take(Bench bench, int waiting) {
    try (Session session = Databases.builder("payments").open()) {
      Databases.fill(session, waiting, (tx, i) -> tx.create("Payment", Map.of("number", i)));
      long before = Meter.liveHeapBytes();
      Databases.fill(session, waiting, Backlog::start);
      double bytes = (double) (Meter.liveHeapBytes() - before) / waiting;
      TaskQueue queue = session.tasks();
      Sample sample =
          Meter.steps(
              bench.scaled(200_000),
              bench.scaled(200_000),
              i -> {
                TaskOffer offer = queue.take(List.of(), 1, Duration.ZERO).get(0);
                Meter.check(
                    "the verdict",
                    TaskQueue.Verdict.ACCEPTED,
                    queue.complete(offer.token(), "receipt").verdict());
                session.write(tx -> start(tx, i % waiting));
              });
      Meter.check("the backlog", (long) waiting, queue.statistics().get(0).ready());
      return sample.with("bytes", bytes);
    }
  }

  /** From the end of the callback, so it includes the commit's own sync. */
  private static Sample handover(Bench bench) throws IOException, InterruptedException {
    BlockingQueue<Long> arrivals = new ArrayBlockingQueue<>(1);
    try (Session session =
        Databases.builder("payments")
            .directory(bench.newFolder())
            .onTask(
                "Payment.charge",
                task -> {
                  arrivals.add(System.nanoTime());
                  return "receipt";
                })
            .open()) {
      double[] millis = new double[bench.scaled(1_000)];
      for (int i = 0; i < millis.length; i++) {
        int number = i;
        long committing =
            session.writeAndGet(
                tx -> {
                  tx.create("Payment", Map.of("number", number, "approved", true));
                  return System.nanoTime();
                });
        millis[i] = (arrivals.take() - committing) / 1e6;
        // Every thread has gone to sleep by then.
        Thread.sleep(10);
      }
      return Sample.NONE
          .with("median", Meter.percentile(millis, 0.5))
          .with("p99", Meter.percentile(millis, 0.99));
    }
  }
}
