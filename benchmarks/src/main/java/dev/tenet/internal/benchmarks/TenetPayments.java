package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.tenet.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** The workflow as a trigger that starts a task. */
final class TenetPayments implements Payments {
  private final Semaphore finished = new Semaphore(0);
  private final Session session;
  private int awaited;

  TenetPayments(Path directory, Duration callTime) {
    session =
        Databases.builder("payments")
            .directory(directory)
            .onTask(
                "Payment.charge",
                task -> {
                  var unused = task.accepted().thenRun(finished::release);
                  return Payments.call(
                      (Long) requireNonNull(task.arguments().get("payment")), callTime);
                })
            .open();
  }

  @Override
  public void startAndApprove(int number) {
    session.write(tx -> tx.create("Payment", Map.of("number", number)));
    session.write(tx -> Databases.find(tx, "Payment", number).set("approved", true));
  }

  @Override
  public void awaitFinished(int count) {
    finished.acquireUninterruptibly(count - awaited);
    awaited = count;
  }

  @Override
  public long paid() {
    return (Long)
        Databases.ask(
            session, "count(p for p in Payment if p.receipt == 'receipt-' + text(p.number))");
  }

  @Override
  public void close() {
    session.close();
  }
}
