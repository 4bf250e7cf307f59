package dev.tenet.typed;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.TypedJava;
import dev.tenet.internal.dsl.javagen.TypedSources;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.schema.SchemaLoader;
import dev.tenet.internal.engine.api.schema.LoadedSchema;
import dev.tenet.internal.engine.drl.compile.DrlOutline;
import dev.tenet.testkit.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedSourcesTest {
  private static final Path HOSTILE = Path.of("src/test/resources/typed/hostile.yaml");

  /** Unlike {@link Schema#load}, it compiles no DRL. */
  private static final SchemaLoader LOADER =
      new SchemaLoader(
          cron -> null,
          (schema, problems) ->
              schema.drl().isEmpty() ? List.of() : DrlOutline.read(schema, problems));

  @TempDir Path folder;

  @Test
  void theFullStyleOfEverySampleAndConformanceSchemaCompilesWithoutAWarning() throws IOException {
    Map<Map<String, String>, SchemaModel> schemas = new LinkedHashMap<>();
    for (String place : List.of("src/test/resources/conformance", "../sample-schemas")) {
      for (Path file : Scenario.filesIn(Path.of(place))) {
        Matcher named =
            Pattern.compile("(?m)^schema: *(\\S+\\.yaml)").matcher(Files.readString(file));
        SchemaModel schema =
            (named.find()
                    ? LOADER.load(file.resolveSibling(named.group(1)), "")
                    : LOADER.load(file, "/schema"))
                .model();
        schemas.put(schema.declarations(), schema);
      }
    }
    assertThat(schemas).hasSizeGreaterThan(50);
    Map<String, String> sources = new HashMap<>();
    for (SchemaModel schema : schemas.values()) {
      String old = schema.javaPackage();
      String own = "p" + sources.size();
      TypedSources.full(schema)
          .files()
          .forEach(
              (path, text) ->
                  sources.put(
                      own + path.substring(old.length()),
                      text.replace("package " + old + ";", "package " + own + ";")));
    }
    assertThat(Javac.check(sources, folder)).isEmpty();
  }

  @Test
  void hostileNamesCompileEvenWhereTheNamesOfFilesIgnoreCase() throws IOException {
    assertThat(Javac.compile(TypedSources.full(model(Schema.load(HOSTILE))).files(), folder))
        .isEmpty();
    try (Stream<Path> classes = Files.list(folder.resolve("hostile"))) {
      assertThat(classes.map(file -> file.toString().toLowerCase(Locale.ROOT)))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aClassTooWideForARecordIsAnErrorAtItsPlace() throws IOException {
    Path schema = folder.resolve("wide.yaml");
    IntFunction<String> text =
        count ->
            IntStream.range(0, count)
                .mapToObj(i -> "a" + i + ": int")
                .collect(
                    joining(
                        ", ", "classes:\n  Heir: {extends: Wide}\n  Wide: {attributes: {", "}}"));
    assertThat(
            Javac.compile(TypedSources.full(model(Schema.parse(text.apply(250)))).files(), folder))
        .isEmpty();
    Files.writeString(schema, text.apply(251));
    assertThatThrownBy(() -> TypedJava.generate(schema, folder, TypedJava.Style.FULL))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("wide.yaml:2:3", "Heir has 251 attributes");
  }

  private static SchemaModel model(Schema schema) {
    return ((LoadedSchema) schema).model();
  }
}
