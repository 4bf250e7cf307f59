package dev.tenet.internal.cli.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists the properties of a Spring Boot starter, from the metadata that editors read. */
final class PropertyApi {
  private PropertyApi() {}

  static Stream<String> of(Path metadata) throws IOException {
    List<String> lines = new ArrayList<>();
    for (JsonNode property :
        new ObjectMapper().readTree(metadata.toFile()).required("properties")) {
      String name = property.required("name").asText();
      lines.add(name + ": is a property");
      if (property.has("defaultValue")) {
        lines.add(name + ": defaults to " + property.get("defaultValue"));
      }
    }
    return lines.stream();
  }
}
