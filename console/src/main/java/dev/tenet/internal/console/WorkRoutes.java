package dev.tenet.internal.console;

import dev.tenet.Commit;
import dev.tenet.Failure;
import dev.tenet.Transaction;
import dev.tenet.Waiting;
import dev.tenet.internal.console.Route.Access;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.RecordData;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Shows what waits and what has failed, and resolves failures. */
record WorkRoutes(Database database) {
  List<Route> routes() {
    return List.of(
        Route.get("/api/activations", Access.READ, this::activations),
        Route.get("/api/failures", Access.READ, this::failures),
        Route.post(
            "/api/failures/{id}/retry",
            Access.WRITE,
            exchange -> resolve(exchange, Transaction::retry)),
        Route.post(
            "/api/failures/{id}/discard",
            Access.WRITE,
            exchange -> resolve(exchange, Transaction::discard)));
  }

  private void activations(Exchange exchange) {
    int limit = exchange.limit();
    List<Waiting> found = database.read(tx -> tx.waiting(exchange.option("after", ""), limit + 1));
    exchange.result(Page.of(found, limit, WorkRoutes::describe, Waiting::cursor));
  }

  private static Map<String, @Nullable Object> describe(Waiting waiting) {
    Map<String, @Nullable Object> parts = ExplanationData.of(waiting);
    parts.put("object", waiting.object());
    return parts;
  }

  private void failures(Exchange exchange) {
    int limit = exchange.limit();
    long after = exchange.afterId();
    List<Failure> found =
        database.read(Transaction::failures).stream()
            .filter(failure -> failure.id() > after)
            .limit(limit + 1L)
            .toList();
    exchange.result(Page.of(found, limit, RecordData::of, Failure::id));
  }

  private void resolve(Exchange exchange, ObjLongConsumer<Transaction> how) {
    long id = exchange.id();
    Commit commit =
        database.write(
            exchange,
            tx -> {
              try {
                how.accept(tx, id);
              } catch (IllegalArgumentException missing) {
                throw Rejection.notFound("there is no failure " + id);
              }
            });
    exchange.json(200, RecordData.of(commit));
  }
}
