package dev.tenet.internal.console.routes;

import dev.tenet.Commit;
import dev.tenet.Failure;
import dev.tenet.Transaction;
import dev.tenet.Waiting;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.RecordData;
import java.util.List;
import java.util.function.ObjLongConsumer;

/** Shows what waits and what has failed, and resolves failures. */
public record WorkRoutes(Database database) {
  public List<Route> routes() {
    return List.of(
        Route.get("/api/activations", Access.READ, this::activations).taking("after", "limit"),
        Route.get("/api/failures", Access.READ, this::failures).taking("after", "limit"),
        Route.post(
            "/api/failures/{id}/retry",
            Access.WRITE,
            exchange -> resolve(exchange, "retry", Transaction::retry)),
        Route.post(
            "/api/failures/{id}/discard",
            Access.WRITE,
            exchange -> resolve(exchange, "discard", Transaction::discard)));
  }

  private void activations(Exchange exchange) {
    int limit = exchange.limit();
    List<Waiting> found = database.read(tx -> tx.waiting(exchange.option("after", ""), limit + 1));
    exchange.result(Page.of(found, limit, ExplanationData::of, Waiting::cursor));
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

  private void resolve(Exchange exchange, String verb, ObjLongConsumer<Transaction> how) {
    long id = exchange.id();
    Commit commit =
        database.write(
            exchange, verb + " " + id, tx -> Rejection.ifMissing(() -> how.accept(tx, id)));
    exchange.json(200, RecordData.of(commit));
  }
}
