package dev.tenet.internal.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.InProcess;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the product with the records of its API. {@code scripts/record-api} updates them. */
class ApiTest {
  private static final Path ROOT = Path.of("..");
  private static final String UPDATE = System.getProperty("tenet.api", "");

  @Test
  void theJavaApiIsAsRecorded() throws Exception {
    check(
        "java.txt",
        Stream.of(
                JavaApi.ofPackage(ROOT.resolve("engine"), "dev.tenet"),
                JavaApi.ofPackage(ROOT.resolve("testkit"), "dev.tenet.testkit"),
                JavaApi.ofPackage(ROOT.resolve("console"), "dev.tenet.console"),
                JavaApi.ofPackage(ROOT.resolve("kafka"), "dev.tenet.kafka"))
            .flatMap(lines -> lines));
  }

  @Test
  void theStarterIsAsRecorded() throws Exception {
    Path module = ROOT.resolve("spring-boot-starter");
    Path classes = module.resolve("target/classes");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, ApiTest.class.getClassLoader())) {
      check(
          "spring.txt",
          Stream.of(
                  JavaApi.ofPackage(module, "dev.tenet.spring", loader),
                  JavaApi.ofPackage(module, "dev.tenet.spring.test", loader),
                  PropertyApi.of(classes.resolve("META-INF/spring-configuration-metadata.json")))
              .flatMap(lines -> lines));
    }
  }

  @Test
  void theGoalsOfTheMavenPluginAreAsRecorded() throws Exception {
    check(
        "maven.txt",
        PluginApi.of(ROOT.resolve("maven-plugin/target/classes/META-INF/maven/plugin.xml")));
  }

  @Test
  void theCommandsAreAsRecorded() throws IOException {
    check("commands.txt", CommandApi.of(InProcess.commands()));
  }

  @Test
  void theKeysOfSchemasAndScenariosAreAsRecorded() throws IOException {
    check(
        "keys.txt",
        Stream.concat(
            KeyApi.ofFile(ROOT.resolve("json-schema/schema.json")),
            KeyApi.ofFile(ROOT.resolve("json-schema/scenario.json"))));
  }

  @Test
  void theHttpRoutesAreAsRecorded() throws IOException {
    check(
        "http.txt",
        HttpApi.of(
            ROOT.resolve("console/src/main/resources/dev/tenet/internal/console/openapi.yaml")));
  }

  private static void check(String name, Stream<String> lines) throws IOException {
    Path file = ROOT.resolve("api").resolve(name);
    Set<String> present = lines.collect(Collectors.toCollection(TreeSet::new));
    ApiChange change =
        ApiChange.between(Files.exists(file) ? Files.readAllLines(file) : List.of(), present);
    if (UPDATE.equals("breaking") || (UPDATE.equals("compatible") && !change.breaksUsers())) {
      Files.writeString(file, String.join("\n", present) + "\n");
      return;
    }
    assertThat(change.isEmpty())
        .withFailMessage(
            "The API differs from api/%s.%n%s%s",
            name,
            change.describe(),
            change.breaksUsers()
                ? "Keep it compatible, or run scripts/record-api --breaking."
                : "Run scripts/record-api.")
        .isTrue();
  }
}
