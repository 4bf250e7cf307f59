package dev.tenet;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Code beyond a limit gets an error that names the limit, and leaves the session usable. */
class LanguageLimitsTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: limits
      functions:
        down: {params: {n: int}, returns: int, value: if n == 0 then 0 else down(n - 1)}
        fib: {params: {n: int}, returns: int, value: if n < 2 then n else fib(n - 1) + fib(n - 2)}
        tall: {params: {n: int}, returns: int, value: "if n == 0 then 0 else %s tall(n - 1) %s"}
      classes:
        Cell:
          attributes: {n: {type: int, default: 0}, note: string}
          derived: {slow: "sum(i for i in range(0, n))"}
      """
              .formatted("sum(".repeat(60), " for i in [1])".repeat(60)));

  static Stream<Arguments> scripts() {
    return Stream.of(
        Arguments.of("let x = " + "(".repeat(5_000) + "1" + ")".repeat(5_000), "200 levels"),
        Arguments.of("let x = 1" + " + 1".repeat(5_000), "200 levels"),
        Arguments.of(
            "let x = " + "(".repeat(40) + "1" + (" + 1".repeat(100) + ")").repeat(40),
            "200 levels"),
        Arguments.of("let x = " + "not ".repeat(5_000) + "true", "200 levels"),
        Arguments.of("if true { ".repeat(5_000) + "}".repeat(5_000), "200 levels"),
        Arguments.of("let x = " + "9".repeat(100_000) + ".0", "1000 characters"),
        Arguments.of("let x = 1\n" + "let x = [x]\n".repeat(100), "32 levels"),
        Arguments.of("let x = 1\n" + "let x = {a = x, b = x}\n".repeat(30), "10000 parts"),
        Arguments.of("let x = range(0, 10000001)", "more than 10000000 elements"),
        Arguments.of(
            "let x = range(-9223372036854775808, 9223372036854775807)",
            "more than 10000000 elements"),
        Arguments.of(
            "let s = 'x'; for i in range(0, 40) { s += s }", "more than 10000000 characters"),
        Arguments.of("let x = pow(10.0, 999999999)", "too many digits"),
        Arguments.of("let x = 1.5; for i in range(0, 40) { x = x * x }", "at most 100000 digits"),
        Arguments.of("let x = round(1, 999999999)", "cannot round"),
        Arguments.of("let x = matches('" + "a".repeat(60) + "', '(.*a){20}b')", "takes too long"),
        Arguments.of("let x = down(301)", "more than 300 deep"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("scripts")
  void aScriptBeyondALimitIsToldWhich(String script, String limit) {
    try (Session session = Tenet.builder(SCHEMA).open()) {
      assertThatThrownBy(() -> session.write(tx -> tx.execute(script)))
          .isInstanceOf(TenetException.class)
          .hasMessageContaining(limit);
      assertThat(query(session, "down(299)" + " + 1".repeat(150))).isEqualTo(150L);
    }
  }

  static Stream<Arguments> schemas() {
    return Stream.of(
        Arguments.of(
            "classes: {A: {attributes: {x: "
                + "list<".repeat(5_000)
                + "int"
                + ">".repeat(5_000)
                + "}}}",
            "32 levels"),
        Arguments.of(
            "structs:\n  S0: {a: int}\n" + lines(30, "  S%d: {a: S%d, b: S%2$d}"), "10000 parts"),
        Arguments.of(
            "classes: {A: {}}\nviews:\n  V0: {of: A}\n"
                + lines(100, "  V%d: {of: V%d, where: 'true'}"),
            "16 deep"),
        Arguments.of(
            "classes: {A: {}}\nviews:\n  V0: {of: A}\n"
                + lines(40, "  V%d: {of: A, where: self in V%d or self in V%2$d}"),
            "256 uses"),
        Arguments.of(
            "classes: {A: {rules: {r: {on: created" + " or created".repeat(64) + "}}}}",
            "at most 64 events"));
  }

  private static String lines(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> format.formatted(i + 1, i))
        .collect(joining("\n"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("schemas")
  void aSchemaBeyondALimitIsToldWhich(String yaml, String limit) {
    assertThatThrownBy(() -> Schema.parse(yaml))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(limit);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for i in range(0, 9999999) { for j in range(0, 9999999) { } }",
        "let x = any(i + j < 0 for i in range(0, 9999999) for j in range(0, 9999999))",
        "let x = sum(range(0, 9999999))",
        "let x = fib(80)",
        "let x = range(0, 9999); let y = [x, x, x, x]; let z = [y, y, y, y]",
        "let s = text(range(0, 9999)); for i in range(0, 99) { let n = length(s) }",
        "create Cell(n = 9999999)",
        "attempt { let x = fib(80) }"
      })
  void tooMuchWorkIsRefusedWhereverItHides(String script) {
    try (Session session = Tenet.builder(SCHEMA).maxSteps(100_000).open()) {
      assertThatThrownBy(() -> session.write(tx -> tx.execute(script)))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("more than 100000 steps");
      assertThat(query(session, "count(Cell) + sum(range(0, 90000))")).isEqualTo(4_049_955_000L);
    }
  }

  @Test
  void aDatabaseOpensThoughAllItsDerivedValuesTogetherAreBeyondTheLimit(@TempDir Path folder) {
    Tenet.Builder builder = Tenet.builder(SCHEMA).directory(folder).maxSteps(1_000);
    try (Session session = builder.open()) {
      IntStream.range(0, 5).forEach(i -> session.write(tx -> tx.create("Cell", Map.of("n", 500))));
    }
    try (Session session = builder.open()) {
      assertThat(query(session, "sum(Cell.slow)")).isEqualTo(5L * 499 * 250);
    }
  }

  @Test
  void aFullStackIsARefusal() throws Exception {
    try (Session session = Tenet.builder(SCHEMA).open()) {
      CompletableFuture<Object> result =
          CompletableFuture.supplyAsync(
              () -> query(session, "tall(299)"),
              work -> new Thread(null, work, "small", 400_000).start());

      assertThatThrownBy(result::get)
          .cause()
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("too deeply");
    }
  }

  @Test
  void aFullHeapIsARefusal(@TempDir Path folder) throws Exception {
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx96m",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName())
            .redirectOutput(output.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    try {
      assertThat(child.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    String refusal =
        "the transaction needs more memory than Java has; split the work, or raise -Xmx";
    assertThat(Files.readAllLines(output))
        .as(Files.readString(folder.resolve("errors")))
        .containsExactly(refusal, refusal, "1");
  }

  static final class SmallHeap {
    public static void main(String[] arguments) {
      try (Session session = Tenet.builder(SCHEMA).open()) {
        for (String script :
            List.of(
                "let x = [{a = i} for i in range(0, 9999999)]",
                "for i in range(0, 9999999) { create Cell(note = text(range(i, i + 99))) }",
                "create Cell()")) {
          try {
            session.write(tx -> tx.execute(script));
          } catch (RefusedException refused) {
            System.out.println(refused.reason());
          }
        }
        System.out.println(query(session, "count(Cell)"));
      }
    }
  }

  private static Object query(Session session, String text) {
    return session.read(tx -> tx.query(text));
  }
}
