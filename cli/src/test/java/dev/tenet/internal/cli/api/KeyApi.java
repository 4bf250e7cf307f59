package dev.tenet.internal.cli.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Lists the keys in a JSON Schema. {@code JsonSchemaTest} holds those of the language to its
 * loaders.
 */
final class KeyApi {
  private KeyApi() {}

  static Stream<String> ofFile(Path file) throws IOException {
    JsonNode root = new JsonMapper().readTree(file.toFile());
    String name = file.getFileName().toString().replace(".json", "");
    return Stream.concat(
        ofInput(name, root),
        root.path("definitions")
            .propertyStream()
            .flatMap(each -> ofInput(name + " " + each.getKey(), each.getValue())));
  }

  static Stream<String> ofInput(String owner, JsonNode schema) {
    return of(owner, schema, "required key ").stream();
  }

  /** In what the product writes, a required key is a promise and not a demand. */
  static Stream<String> ofOutput(String owner, JsonNode schema) {
    return of(owner, schema, "always has ").stream();
  }

  private static List<String> of(String owner, JsonNode schema, String required) {
    List<String> lines = new ArrayList<>();
    schema.path("required").forEach(key -> lines.add(owner + ": " + required + key.asText()));
    schema.path("enum").forEach(word -> lines.add(owner + ": may be " + word.asText()));
    if (schema.has("items")) {
      lines.addAll(of(owner + "[]", schema.get("items"), required));
    }
    String reference = schema.path("$ref").asText();
    if (reference.startsWith("#/components/")) {
      lines.add(owner + ": is " + reference.substring(reference.lastIndexOf('/') + 1));
    }
    for (Map.Entry<String, JsonNode> key : schema.path("properties").properties()) {
      lines.add(owner + ": key " + key.getKey());
      lines.addAll(of(owner + "." + key.getKey(), key.getValue(), required));
    }
    return lines;
  }
}
