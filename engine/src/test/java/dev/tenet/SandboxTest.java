package dev.tenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expressions and statements can name only what the schema declares. */
class SandboxTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: sandbox
      functions: {fetch: {returns: string}}
      classes: {Item: {attributes: {name: string}}}
      """);

  private static Session open() {
    return Tenet.builder(SCHEMA).function("fetch", arguments -> Path.of("secret")).open();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.lang.System.lineSeparator()",
        "System.getProperty('java.version')",
        "Runtime.getRuntime()",
        "Class.forName('java.io.File')",
        "'a'.getClass()",
        "'a'.class",
        "'a'.bytes",
        "first(Item).getClass()",
        "first(Item).class",
        "first(Item).shape",
        "now().toString()",
        "{a = 1}.names",
        "new java.io.File('x')",
        "create File(path = 'x')",
        "create URL(spec = 'x')",
        "first(Item) as Object",
        "T(java.lang.Math).abs(1)",
        "eval('1')",
        "read('x')",
        "tenet",
        "drools"
      })
  void javaNamesMeanNothing(String expression) {
    try (Session session = open()) {
      assertThatThrownBy(() -> session.write(tx -> tx.execute("let x = " + expression)))
          .isInstanceOf(SchemaException.class);
    }
  }

  @Test
  void noJavaObjectGetsInAsAParameterOrAResult() {
    try (Session session = open()) {
      assertThatThrownBy(
              () -> session.read(tx -> tx.query("x", Map.of("x", List.of(String.class)))))
          .hasMessageContaining("java.lang.Class is not a value");
      assertThatThrownBy(() -> session.read(tx -> tx.query("fetch()")))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("is not a value");
    }
  }

  @Test
  void textIsNeverEvaluated() {
    String text = "${java.version} {1 + 1} %s'); delete Item //";
    try (Session session = open()) {
      Commit commit =
          session.write(tx -> tx.execute("warn create Item(name = x).name", Map.of("x", text)));

      assertThat(commit.warnings()).containsExactly(text);
    }
  }

  @Test
  void theEvaluatorHasNoUseOfReflectionFilesProcessesOrSockets() throws IOException {
    for (String part : List.of("program/code", "value", "program/script", "program/design")) {
      try (Stream<Path> files =
          Files.list(Path.of("src/main/java/dev/tenet/internal/engine", part))) {
        for (Path file : files.toList()) {
          // Records that the application passes in are taken apart there; no code of the language
          // gets to choose them.
          String source =
              file.endsWith("JavaValues.java")
                  ? Files.readString(file).replace("import java.lang.reflect.", "")
                  : Files.readString(file);
          assertThat(source)
              .as(file.toString())
              .doesNotContainPattern(
                  "java\\.(io|nio|net|lang\\.(reflect|invoke))\\.|javax\\.|\\bSystem\\.(?!arraycopy)|forName|ClassLoader|ProcessBuilder|getRuntime\\(\\)\\.exec");
        }
      }
    }
  }
}
