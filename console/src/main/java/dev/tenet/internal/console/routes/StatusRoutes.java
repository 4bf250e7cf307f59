package dev.tenet.internal.console.routes;

import dev.tenet.Schema;
import dev.tenet.Statistics;
import dev.tenet.Transaction;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Parameters;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the time and the backlog, and moves the clock where that is allowed. */
public record StatusRoutes(Database database, @Nullable Consumer<Duration> advanceClock) {
  /** All the work on the way runs inside the request. */
  private static final Duration LONGEST_ADVANCE = Duration.ofDays(366);

  public List<Route> routes() {
    return List.of(
        Route.get("/api/status", Access.READ, this::status),
        Route.post("/api/clock", Access.WRITE, this::advance));
  }

  private void status(Exchange exchange) {
    Instant now = database.read(Transaction::now);
    Statistics counts = database.statistics();
    Schema schema = database.schema();
    exchange.result(
        new JsonObject()
            .with("schema", schema.name())
            .with("zone", schema.zone())
            .with("now", now)
            .with("clockMovable", advanceClock != null)
            .with("mayWrite", exchange.mayWrite())
            .with("shared", database.isShared())
            .with("partitions", database.partitions)
            .with("commits", counts.commits())
            .with("waitingActions", counts.waitingActions())
            .with("failures", counts.failures())
            .with("messages", counts.messages())
            .with("tasks", database.unfinishedTasks()));
  }

  private void advance(Exchange exchange) {
    if (advanceClock == null) {
      throw Rejection.notFound("this server's clock cannot be moved");
    }
    Duration span = Parameters.duration(exchange.body("advance").text("advance"));
    if (span.isNegative() || span.compareTo(LONGEST_ADVANCE) > 0) {
      throw Rejection.badRequest(
          "the clock moves only forward, by at most " + LONGEST_ADVANCE.toDays() + " days at once");
    }
    advanceClock.accept(span);
    status(exchange);
  }
}
