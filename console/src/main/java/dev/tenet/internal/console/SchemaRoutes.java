package dev.tenet.internal.console;

import static dev.tenet.internal.json.Json.record;

import dev.tenet.Schema;
import dev.tenet.Statistics;
import dev.tenet.Transaction;
import dev.tenet.internal.console.Route.Access;
import dev.tenet.internal.json.RecordData;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Describes the database as a whole: its schema, its rules and its clock. */
record SchemaRoutes(Database database, @Nullable Consumer<Duration> advanceClock) {
  /** All the work on the way runs inside the request. */
  private static final Duration LONGEST_ADVANCE = Duration.ofDays(366);

  List<Route> routes() {
    return List.of(
        Route.get("/api/status", Access.READ, this::status),
        Route.get("/api/classes", Access.READ, this::classes),
        Route.get("/api/rules", Access.READ, this::rules),
        Route.post("/api/clock", Access.WRITE, this::advance));
  }

  private void status(Exchange exchange) {
    Instant now = database.read(Transaction::now);
    Statistics counts = database.statistics();
    Schema schema = database.schema();
    exchange.result(
        record(
            "schema",
            schema.name(),
            "zone",
            schema.zone(),
            "now",
            now,
            "clockMovable",
            advanceClock != null,
            "mayWrite",
            exchange.mayWrite(),
            "commits",
            counts.commits(),
            "waitingActions",
            counts.waitingActions(),
            "failures",
            counts.failures(),
            "messages",
            counts.messages()));
  }

  private void classes(Exchange exchange) {
    exchange.result(
        database.read(
            tx -> {
              Schema schema = database.schema();
              return record(
                  "items",
                  schema.classes().stream()
                      .map(
                          name -> {
                            Map<String, @Nullable Object> type =
                                RecordData.of(schema.describe(name));
                            type.put("count", tx.query("count(" + name + ")"));
                            return type;
                          })
                      .toList());
            }));
  }

  private void rules(Exchange exchange) {
    exchange.result(
        record("items", database.schema().catalog().stream().map(RecordData::of).toList()));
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
