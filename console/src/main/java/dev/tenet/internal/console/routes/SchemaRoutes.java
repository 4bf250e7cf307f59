package dev.tenet.internal.console.routes;

import dev.tenet.RuleInfo;
import dev.tenet.Schema;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.Catalog;
import dev.tenet.internal.json.JsonObject;
import dev.tenet.internal.json.RecordData;
import java.util.List;

/** Describes the classes and rules. */
public record SchemaRoutes(Database database) {
  public List<Route> routes() {
    return List.of(
        Route.get("/api/classes", Access.READ, this::classes),
        Route.get("/api/rules", Access.READ, this::rules));
  }

  private void classes(Exchange exchange) {
    exchange.result(
        database.read(
            tx -> {
              Schema schema = database.schema();
              return new JsonObject()
                  .with(
                      "items",
                      schema.classes().stream()
                          .map(
                              name ->
                                  RecordData.of(schema.describe(name))
                                      .with("count", tx.query("count(" + name + ")")))
                          .toList());
            }));
  }

  private void rules(Exchange exchange) {
    List<RuleInfo> rules = database.read(tx -> Catalog.inForce(database.schema(), tx));
    exchange.result(new JsonObject().with("items", rules.stream().map(RecordData::of).toList()));
  }
}
