package dev.tenet.internal.console.routes;

import dev.tenet.Entity;
import dev.tenet.MapValue;
import dev.tenet.RefusedException;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.json.Snapshot;
import dev.tenet.internal.json.TaskData;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lists and shows objects. */
public record ObjectRoutes(Database database) {
  private static final int ELEMENTS_IN_A_LIST = 3;

  public List<Route> routes() {
    return List.of(
        Route.get("/api/classes/{name}/objects", Access.READ, this::list)
            .taking("where", "sort", "after", "limit"),
        Route.get("/api/objects/{id}", Access.READ, this::show).taking("limit"));
  }

  private void list(Exchange exchange) {
    String className = exchange.pathPart("name");
    if (!database.schema().classes().contains(className)) {
      throw Rejection.notFound("there is no class '" + className + "'");
    }
    int limit = exchange.limit();
    String where = exchange.option("where", "true");
    String sort = exchange.option("sort", "");
    long after = exchange.afterId();
    ObjectOrder order =
        sort.isEmpty() ? null : ObjectOrder.of(database.schema().describe(className), sort);
    exchange.result(
        database.read(
            tx ->
                Page.of(
                    order == null
                        ? tx.page(className, where, after, limit + 1)
                        : order.page(tx, where, after, limit + 1),
                    limit,
                    object -> describe(object, ELEMENTS_IN_A_LIST),
                    object -> order == null ? object.id() : after + limit)));
  }

  private void show(Exchange exchange) {
    long id = exchange.id();
    int limit = exchange.limit();
    exchange.result(
        database.read(
            tx -> {
              Entity object =
                  tx.byId(id)
                      .orElseThrow(
                          () ->
                              Rejection.notFound(
                                  "there is no object " + id + "; it may have been deleted"));
              return describe(object, limit)
                  .with(
                      "waiting",
                      tx.waiting(object, limit).stream().map(ExplanationData::of).toList())
                  .with(
                      "history",
                      tx.history(id, null, limit).stream().map(ExplanationData::of).toList())
                  .with("tasks", tx.tasks(object, limit).stream().map(TaskData::of).toList())
                  .with("attempts", tx.attempts(id, limit).stream().map(TaskData::of).toList());
            }));
  }

  /** One value that cannot be read, or is huge, must not keep the others from being seen. */
  private static JsonObject describe(Entity object, int mostElements) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    Map<String, Integer> sizes = new LinkedHashMap<>();
    Map<String, String> errors = new LinkedHashMap<>();
    for (String name : object.attributes()) {
      try {
        Object value = object.get(name);
        if (value instanceof Collection<?> items) {
          sizes.put(name, items.size());
          value = items.stream().limit(mostElements).toList();
        } else if (value instanceof MapValue entries) {
          sizes.put(name, entries.size());
          Map<Object, @Nullable Object> start = new LinkedHashMap<>();
          entries.entrySet().stream()
              .limit(mostElements)
              .forEach(entry -> start.put(entry.getKey(), entry.getValue()));
          value = start;
        }
        values.put(name, Snapshot.named(value));
      } catch (RefusedException refused) {
        errors.put(name, refused.reason());
      }
    }
    return new JsonObject()
        .with("id", object.id())
        .with("class", object.className())
        .with("label", object.ref().label())
        .with("values", values)
        .with("sizes", sizes)
        .with("errors", errors);
  }
}
