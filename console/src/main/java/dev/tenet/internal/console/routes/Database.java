package dev.tenet.internal.console.routes;

import dev.tenet.AppliedVersion;
import dev.tenet.Commit;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Statistics;
import dev.tenet.Transaction;
import dev.tenet.Transactor;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The session, as requests use it: under one user's name and the limit on work. */
public final class Database {
  private final Session session;
  private final Transactor transactor;
  private final long maxSteps;
  private final boolean rejectsReusedKeys;

  /** How many the database has, if the session is one of them; else 0. */
  final int partitions;

  public Database(
      Session session,
      @Nullable String user,
      long maxSteps,
      boolean rejectsReusedKeys,
      int partitions) {
    this.partitions = partitions;
    this.session = session;
    this.transactor = user == null ? session : session.as(user);
    this.maxSteps = maxSteps;
    this.rejectsReusedKeys = rejectsReusedKeys;
  }

  Schema schema() {
    return session.schema();
  }

  List<AppliedVersion> versions() {
    return session.versions();
  }

  boolean isShared() {
    return session.cluster().isPresent();
  }

  Statistics statistics() {
    return session.statistics();
  }

  long unfinishedTasks() {
    return session.tasks().statistics().stream()
        .mapToLong(task -> task.ready() + task.running() + task.waiting())
        .sum();
  }

  <T> T read(Function<Transaction, T> work) {
    return transactor.read(
        tx -> {
          tx.limitSteps(maxSteps);
          return work.apply(tx);
        });
  }

  Commit dryRun(Consumer<Transaction> work) {
    return transactor.dryRun(limited(work));
  }

  /**
   * Writes, and only once if the request has an idempotency key.
   *
   * @param request what is asked, in one spelling. Its digest is stored, so the form must stay
   */
  Commit write(Exchange exchange, String request, Consumer<Transaction> work) {
    String key = exchange.idempotencyKey();
    if (key == null) {
      return transactor.write(limited(work));
    }
    AtomicBoolean ran = new AtomicBoolean();
    try {
      Commit commit =
          transactor.writeOnce(
              key,
              request,
              () -> onReusedKey(exchange),
              limited(
                  tx -> {
                    ran.set(true);
                    work.accept(tx);
                  }));
      exchange.setHeader("Idempotency-Replayed", String.valueOf(!ran.get()));
      return commit;
    } catch (RefusedException refused) {
      exchange.setHeader("Idempotency-Replayed", String.valueOf(!ran.get()));
      throw refused;
    }
  }

  private void onReusedKey(Exchange exchange) {
    exchange.setHeader("Idempotency-Mismatch", "true");
    if (rejectsReusedKeys) {
      throw new Rejection(
          422,
          "this Idempotency-Key was used for another request, so nothing was run; use a new key for each request");
    }
  }

  private Consumer<Transaction> limited(Consumer<Transaction> work) {
    return tx -> {
      tx.limitSteps(maxSteps);
      work.accept(tx);
    };
  }
}
