package dev.tenet.internal.console;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.routes.NodeRoutes;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DescriptionTest extends ServerFixture {
  @Test
  void itDescribesExactlyTheRoutesThatExist() {
    serve();
    Set<String> described = new HashSet<>(Set.of("get /", "get /web/<file>", "get /openapi.json"));
    JsonNode description = get("/openapi.json").ok();
    description
        .path("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, route) ->
                        described.add(method + " " + path + options(route, description))));
    Server server =
        Server.of(
            new Options(
                "127.0.0.1", 0, Set.of(), TOKEN, null, null, 1, 1, false, null, null, null, null),
            session);
    server.close();
    List<Route> ofANode =
        new NodeRoutes(null)
            .routes().stream().filter(route -> route.path().startsWith("/api")).toList();
    assertThat(Stream.concat(server.routes().stream(), ofANode.stream()))
        .extracting(
            route ->
                route.method().name().toLowerCase(Locale.ROOT)
                    + " "
                    + route.path()
                    + route.options().stream().map(name -> " " + name).collect(joining()))
        .containsExactlyInAnyOrderElementsOf(described);
  }

  @Test
  void answersHaveTheFieldsThatItLists() {
    serve();
    JsonNode description = get("/openapi.json").ok();
    assertThat(description.findValuesAsText("$ref"))
        .isNotEmpty()
        .allMatch(pointer -> description.at(pointer.substring(1)).isObject());
    JsonNode commit =
        exec("let a = create Account(name = 'Ada', balance = 1); activate a.fee(); activate a.chase(); emit hello()")
            .ok();
    JsonNode why = post("/api/why", Map.of("expression", "Account['Ada'].share")).ok();
    JsonNode object = get("/api/objects/1").ok();
    Map.ofEntries(
            Map.entry("Commit", commit),
            Map.entry("Step", commit.at("/fired/0")),
            Map.entry("Refusal", exec("abort 'no'").json()),
            Map.entry("Error", exec("(").json()),
            Map.entry("Why", why),
            Map.entry("Explanation", why.path("value")),
            Map.entry("Object", object),
            Map.entry("Revision", object.at("/history/0")),
            Map.entry("Status", get("/api/status").ok()),
            Map.entry("Page", get("/api/messages").ok()),
            Map.entry("Message", first("messages")),
            Map.entry("Failure", first("failures")),
            Map.entry("Waiting", first("activations")),
            Map.entry("Class", first("classes")),
            Map.entry("Attribute", first("classes").at("/attributes/0")),
            Map.entry("Signature", first("classes").at("/triggers/0")),
            Map.entry("ObjectRef", first("failures?refs=linked").path("object")),
            Map.entry("Rule", first("rules")))
        .forEach(
            (name, answer) -> {
              JsonNode schema = description.at("/components/schemas/" + name);
              assertThat(answer.propertyStream().map(Map.Entry::getKey))
                  .as(name)
                  .containsAll(schema.path("required").valueStream().map(JsonNode::asText).toList())
                  .allMatch(field -> schema.path("properties").path(field).isObject());
            });
  }

  /** The parameters of a route's URL, but for the one that all routes take. */
  private static String options(JsonNode route, JsonNode description) {
    return route
        .path("parameters")
        .valueStream()
        .map(
            each ->
                each.has("$ref") ? description.at(each.get("$ref").asText().substring(1)) : each)
        .filter(each -> each.path("in").asText().equals("query"))
        .map(each -> " " + each.path("name").asText())
        .filter(name -> !name.equals(" refs"))
        .collect(joining());
  }

  private JsonNode first(String list) {
    return get("/api/" + list).ok().at("/items/0");
  }
}
