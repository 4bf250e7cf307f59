package dev.tenet.internal.console.routes;

import dev.tenet.EndedAttempt;
import dev.tenet.TaskInfo;
import dev.tenet.TaskQueue;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.json.RecordData;
import dev.tenet.internal.json.TaskData;
import java.util.List;

/** Shows tasks and late successes to an operator. */
public record TaskRoutes(Database database, TaskQueue queue) {
  public List<Route> routes() {
    return List.of(
        Route.get("/api/tasks", Access.READ, this::list).taking("task", "after", "limit"),
        Route.get("/api/tasks/summary", Access.READ, this::summary),
        Route.get("/api/late-successes", Access.READ, this::lateSuccesses).taking("after", "limit"),
        Route.post("/api/late-successes/{id}/dismiss", Access.WRITE, this::dismiss));
  }

  private void list(Exchange exchange) {
    int limit = exchange.limit();
    List<TaskInfo> found =
        database.read(tx -> tx.tasks(exchange.option("task", ""), exchange.afterId(), limit + 1));
    exchange.result(Page.of(found, limit, TaskData::of, TaskInfo::cursor));
  }

  private void summary(Exchange exchange) {
    exchange.result(
        new JsonObject().with("items", queue.statistics().stream().map(TaskData::of).toList()));
  }

  private void lateSuccesses(Exchange exchange) {
    int limit = exchange.limit();
    List<EndedAttempt> found = database.read(tx -> tx.lateSuccesses(exchange.afterId(), limit + 1));
    exchange.result(Page.of(found, limit, TaskData::of, EndedAttempt::id));
  }

  private void dismiss(Exchange exchange) {
    long id = exchange.id();
    exchange.json(
        200,
        RecordData.of(
            database.write(
                exchange, "dismiss " + id, tx -> Rejection.ifMissing(() -> tx.dismiss(id)))));
  }
}
