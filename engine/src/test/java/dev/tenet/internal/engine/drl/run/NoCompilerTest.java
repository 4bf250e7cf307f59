package dev.tenet.internal.engine.drl.run;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a session in a JVM that lacks the Java compiler and Drools' code generator. */
class NoCompilerTest {
  private static final String YAML =
      "schema: a\nclasses: {A: {attributes: {n: int}, constraints: {small: n < 5}}}\n";

  @TempDir Path folder;

  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      try (Session session = Tenet.builder(Schema.load(Path.of(arguments[0]))).open()) {
        System.out.print(session.write(tx -> tx.create("A", Map.of("n", 1))).warnings());
      }
    }
  }

  @Test
  void aSchemaWithoutDrlNeedsNone() throws Exception {
    assertThat(run(Files.writeString(folder.resolve("plain.yaml"), YAML))).isEqualTo("[]");
  }

  @Test
  void drlNeedsOneOnlyTheFirstTime() throws Exception {
    String drl = "// " + folder + "\nrule a when A() then tenet.warn(\"fired\"); end";
    Files.writeString(folder.resolve("rules.drl"), drl);
    Path schema = Files.writeString(folder.resolve("schema.yaml"), "drl: [rules.drl]\n" + YAML);
    assertThat(run(schema)).contains("NoClassDefFoundError");
    Schema.load(schema);
    assertThat(run(schema)).isEqualTo("[fired]");
  }

  private static String run(Path schema) throws Exception {
    String all =
        System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
    String without =
        Stream.of(all.split(File.pathSeparator))
            .filter(entry -> !entry.matches(".*(ecj|model-codegen|javaparser)-[^/]*jar"))
            .collect(joining(File.pathSeparator));
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dtenet.cache=" + System.getProperty("tenet.cache", ""),
                "-cp",
                without,
                Child.class.getName(),
                schema.toString())
            .start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return child.waitFor() == 0
        ? output
        : new String(child.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
