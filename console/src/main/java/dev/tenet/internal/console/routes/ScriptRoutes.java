package dev.tenet.internal.console.routes;

import static java.util.Objects.requireNonNull;

import dev.tenet.LongTransaction;
import dev.tenet.RefusedException;
import dev.tenet.Step;
import dev.tenet.Transaction;
import dev.tenet.internal.console.http.Body;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.Deadlines;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.Inquiry;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.json.RecordData;
import dev.tenet.internal.json.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the client's statements and expressions. */
public record ScriptRoutes(Database database) {
  private static final long MOST_RESULT_VALUES = 1_000_000;

  public List<Route> routes() {
    return List.of(
        Route.post("/api/exec", Access.WRITE, this::exec),
        Route.post("/api/query", Access.READ, this::query),
        Route.post("/api/why", Access.READ, this::why).taking("limit"));
  }

  private void exec(Exchange exchange) {
    Body body = exchange.body("statements", "parameters", "dryRun", "explain", "in", "deadline");
    String within = body.value("in") == null ? null : body.text("in");
    String deadline = body.value("deadline") == null ? null : body.text("deadline");
    if (deadline != null && within == null) {
      throw Rejection.badRequest("'deadline' goes with 'in'");
    }
    String statements = body.text("statements");
    Map<String, @Nullable Object> parameters = body.parameters();
    boolean dryRun = body.flag("dryRun");
    boolean explain = body.flag("explain");
    if (exchange.idempotencyKey() != null && (dryRun || explain)) {
      throw Rejection.badRequest(
          "'dryRun' and 'explain' cannot go with an Idempotency-Key, since their answers are not stored");
    }
    AtomicReference<List<Step>> trace = new AtomicReference<>(List.of());
    Consumer<Transaction> work =
        tx -> {
          if (explain) {
            trace.set(tx.trace());
          }
          if (within != null) {
            LongTransaction open = tx.longTransaction(within);
            open.step();
            if (deadline != null) {
              open.cancelAt(Deadlines.parse(deadline, tx));
            }
          }
          tx.execute(statements, parameters);
        };
    String request =
        (within == null ? "" : "in " + exchange.text(Arrays.asList(within, deadline)) + " ")
            + "exec "
            + body.canonicalParameters()
            + " "
            + statements;
    int status = 200;
    JsonObject answer;
    try {
      answer =
          RecordData.of(dryRun ? database.dryRun(work) : database.write(exchange, request, work));
    } catch (RefusedException refused) {
      status = 409;
      answer = ExplanationData.of(refused);
    }
    exchange.json(
        status,
        explain ? answer.with("steps", ExplanationData.of(requireNonNull(trace.get()))) : answer);
  }

  private void query(Exchange exchange) {
    Body body = exchange.body("expression", "parameters", "explain");
    String expression = body.text("expression");
    Map<String, @Nullable Object> parameters = body.parameters();
    boolean explain = body.flag("explain");
    exchange.result(
        database.read(
            tx -> {
              JsonObject answer =
                  new JsonObject()
                      .with(
                          "value",
                          Snapshot.of(tx.query(expression, parameters), MOST_RESULT_VALUES)
                              .value());
              return explain
                  ? answer.with("plan", ExplanationData.of(tx.explain(expression, parameters)))
                  : answer;
            }));
  }

  private void why(Exchange exchange) {
    Body body = exchange.body("expression", "parameters");
    String expression = body.text("expression");
    Map<String, @Nullable Object> parameters = body.parameters();
    int limit = exchange.limit();
    Inquiry answer = database.read(tx -> Inquiry.ask(tx, expression, parameters, limit));
    exchange.result(ExplanationData.of(answer));
  }
}
