package dev.tenet.internal.cli.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** Lists the routes in the OpenAPI file, which the console's tests hold to the server. */
final class HttpApi {
  private final JsonNode root;
  private final List<String> lines = new ArrayList<>();

  private HttpApi(JsonNode root) {
    this.root = root;
  }

  static Stream<String> of(Path file) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    HttpApi api =
        new HttpApi(new JsonMapper().valueToTree(new Yaml(options).load(Files.readString(file))));
    for (Map.Entry<String, JsonNode> path : api.root.get("paths").properties()) {
      path.getValue()
          .properties()
          .forEach(
              method ->
                  api.route(
                      method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(),
                      method.getValue()));
    }
    return Stream.concat(
        api.lines.stream(),
        api.root
            .at("/components/schemas")
            .propertyStream()
            .flatMap(each -> KeyApi.ofOutput(each.getKey(), each.getValue())));
  }

  private void route(String name, JsonNode route) {
    lines.add(name + ": is a route");
    for (JsonNode each : route.path("parameters")) {
      JsonNode parameter = resolve(each);
      String fact = parameter.get("in").asText() + " parameter " + parameter.get("name").asText();
      lines.add(name + ": " + (parameter.path("required").asBoolean() ? "required " : "") + fact);
    }
    resolve(route.path("requestBody"))
        .path("content")
        .forEach(body -> KeyApi.ofInput(name, body.path("schema")).forEach(lines::add));
    for (Map.Entry<String, JsonNode> answer : route.path("responses").properties()) {
      String owner = name + " answer " + answer.getKey();
      for (Map.Entry<String, JsonNode> body :
          resolve(answer.getValue()).path("content").properties()) {
        lines.add(owner + ": in " + body.getKey());
        KeyApi.ofOutput(owner, body.getValue().path("schema")).forEach(lines::add);
      }
    }
  }

  private JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? root.at(node.get("$ref").asText().substring(1)) : node;
  }
}
