package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Keeps the JSON Schema files in step with the loaders, which list what they expect in their
 * errors.
 */
class JsonSchemaTest extends CliFixture {
  private static final Path ROOT = Path.of("..");
  private static final String UNKNOWN = "zzzzzzzzzz";

  /** For each definition, a file that has such a mapping at the question mark. */
  private static final Map<String, String> PLACES =
      Map.ofEntries(
          Map.entry("schema.json#", "?"),
          Map.entry("schema.json#/definitions/class", top("classes: {A: ?}")),
          Map.entry("schema.json#/definitions/migrate", top("version: 1, migrate: ?")),
          Map.entry("schema.json#/definitions/part", top("structs: {S: {p: ?}}")),
          Map.entry("schema.json#/definitions/function", top("functions: {f: ?}")),
          Map.entry("schema.json#/definitions/view", top("views: {V: ?}")),
          Map.entry(
              "schema.json#/definitions/attribute", top("classes: {A: {attributes: {n: ?}}}")),
          Map.entry("schema.json#/definitions/derived", member("derived: {x: ?}")),
          Map.entry("schema.json#/definitions/method", member("methods: {x: ?}")),
          Map.entry("schema.json#/definitions/constraint", member("constraints: {x: ?}")),
          Map.entry("schema.json#/definitions/trigger", member("triggers: {x: ?}")),
          Map.entry("schema.json#/definitions/task", member("tasks: {x: ?}")),
          Map.entry("schema.json#/definitions/rate", member("tasks: {x: {rate: ?}}")),
          Map.entry("schema.json#/definitions/rule", member("rules: {x: ?}")),
          Map.entry(
              "schema.json#/definitions/retry",
              member("triggers: {x: {when: n > 0, do: n = 0, retry: ?}}")),
          Map.entry("schema.json#/definitions/designEntry", member("design: {n: ?}")),
          Map.entry("schema.json#/definitions/grid", member("design: {n: {generate: ?}}")),
          Map.entry(
              "schema.json#/definitions/condition",
              member("design: {n: {calculate: 1, conditions: [?]}}")),
          Map.entry("scenario.json#", "?"),
          Map.entry("scenario.json#/definitions/scenario", "{schema: {schema: s}, scenarios: [?]}"),
          Map.entry(
              "scenario.json#/definitions/step",
              "{schema: {schema: s}, scenarios: [{name: a, steps: [?]}]}"));

  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_7,
          builder ->
              builder.schemas(
                  Map.of(
                      "memory:/schema.json",
                      text("schema.json"),
                      "memory:/scenario.json",
                      text("scenario.json"))));

  static Stream<String> mappings() throws IOException {
    List<String> found = new ArrayList<>();
    for (String file : List.of("schema.json", "scenario.json")) {
      found.add(file + "#");
      definition(file + "#/definitions").properties().stream()
          .filter(entry -> entry.getValue().has("properties"))
          .forEach(entry -> found.add(file + "#/definitions/" + entry.getKey()));
    }
    return found.stream();
  }

  @ParameterizedTest
  @MethodSource("mappings")
  void aMappingHasExactlyTheKeysThatTheLoaderTakes(String mapping) throws IOException {
    List<String> keys = new ArrayList<>(expected(errors(mapping, "{" + UNKNOWN + ": 1}")));
    keys.removeIf(
        key -> errors(mapping, "{" + key + ": 1}").contains("a rule cannot have '" + key));
    keys.add("description");
    assertThat(definition(mapping).get("properties").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(keys);
  }

  @ParameterizedTest
  @MethodSource("mappings")
  void aChoiceHasExactlyTheWordsThatTheLoaderTakes(String mapping) throws IOException {
    for (Map.Entry<String, JsonNode> key : definition(mapping).get("properties").properties()) {
      if (key.getValue().has("enum")) {
        String typed = mapping.endsWith("attribute") ? "type: A, " : "";
        assertThat(key.getValue().get("enum").valueStream().map(JsonNode::asText))
            .as(key.getKey())
            .containsExactlyInAnyOrderElementsOf(
                expected(errors(mapping, "{" + typed + key.getKey() + ": " + UNKNOWN + "}")));
      }
    }
  }

  @Test
  void everySampleAndConformanceFileIsValid() throws IOException {
    for (String folder : List.of("sample-schemas", "engine/src/test/resources/conformance")) {
      try (Stream<Path> tree = Files.walk(ROOT.resolve(folder))) {
        assertThat(tree.filter(file -> file.toString().endsWith(".yaml")))
            .isNotEmpty()
            .allSatisfy(
                file ->
                    assertThat(
                            validate(
                                file.toString().endsWith(".scenario.yaml")
                                    ? "scenario.json"
                                    : "schema.json",
                                Files.readString(file)))
                        .as(file.toString())
                        .isEmpty());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{do: a, expect: b}",
        "{reopen: soon}",
        "{apply: {classes: {A: {atributes: {}}}}}",
        "{apply: {constraints: {c: {mode: later}}}}"
      })
  void aMistakeIsFoundAlsoInAnInlineSchema(String step) throws IOException {
    assertThat(
            validate(
                "scenario.json", "{schema: a.yaml, scenarios: [{name: a, steps: [" + step + "]}]}"))
        .isNotEmpty();
  }

  private static List<?> validate(String schema, String yaml) throws IOException {
    return REGISTRY
        .getSchema(SchemaLocation.of("memory:/" + schema))
        .validate(asJson(yaml), InputFormat.JSON);
  }

  /**
   * As an editor sees it: with aliases resolved, and by YAML 1.2, in which 'on' and dates are text.
   */
  private static String asJson(String yaml) throws IOException {
    Resolver resolver =
        new Resolver() {
          @Override
          public Tag resolve(NodeId kind, String value, boolean implicit) {
            Tag tag = super.resolve(kind, value, implicit);
            return tag.equals(Tag.TIMESTAMP)
                    || (tag.equals(Tag.BOOL) && !value.matches("(?i)true|false"))
                ? Tag.STR
                : tag;
          }
        };
    DumperOptions unused = new DumperOptions();
    // YAML 1.2 allows '?' in plain text inside brackets, and SnakeYAML does not.
    String plain = yaml.replace('?', '_');
    Object tree =
        new Yaml(
                new SafeConstructor(new LoaderOptions()), new Representer(unused), unused, resolver)
            .load(plain);
    return new JsonMapper().writeValueAsString(tree);
  }

  private String errors(String mapping, String content) {
    return tenet(
            mapping.startsWith("schema") ? "check" : "run",
            write("file.yaml", PLACES.get(mapping).replace("?", content)))
        .err();
  }

  private static List<String> expected(String errors) {
    Matcher hint =
        Pattern.compile("'" + UNKNOWN + "'\n.*\n.*\n *expected one of: (.*)").matcher(errors);
    assertThat(hint.find()).as(errors).isTrue();
    return List.of(hint.group(1).split(", "));
  }

  private static JsonNode definition(String place) throws IOException {
    int hash = place.indexOf('#');
    return new JsonMapper().readTree(text(place.substring(0, hash))).at(place.substring(hash + 1));
  }

  private static String text(String name) {
    try {
      return Files.readString(ROOT.resolve("json-schema").resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String top(String keys) {
    return "{schema: s, " + keys + "}";
  }

  private static String member(String keys) {
    return top("classes: {A: {attributes: {n: int}, " + keys + "}}");
  }
}
