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

/** Describes the classes, rules and versions. */
public record SchemaRoutes(Database database) {
  public List<Route> routes() {
    return List.of(
        Route.get("/api/classes", Access.READ, this::classes),
        Route.get("/api/rules", Access.READ, this::rules),
        Route.get("/api/versions", Access.READ, this::versions));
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

  private void versions(Exchange exchange) {
    exchange.result(
        new JsonObject()
            .with("version", database.schema().version())
            .with(
                "items",
                database.versions().stream()
                    .map(
                        applied ->
                            new JsonObject()
                                .with("version", applied.version())
                                .with("schema", applied.schema())
                                .with("time", applied.time())
                                .with("user", applied.user()))
                    .toList()));
  }

  private void rules(Exchange exchange) {
    List<RuleInfo> rules = database.read(tx -> Catalog.inForce(database.schema(), tx));
    exchange.result(new JsonObject().with("items", rules.stream().map(RecordData::of).toList()));
  }
}
