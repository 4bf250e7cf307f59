package dev.tenet.internal.engine.faults;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Import;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Really fills the heap of another JVM. */
class FullHeapTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: ledger
      constraints: {bounded: max(Entry.amount) <= sum(Entry.amount)}
      classes:
        Entry:
          key: n
          attributes: {n: int, memo: string, amount: decimal}
          constraints: {paid: amount >= 0}
          triggers: {review: {auto: true, when: amount < 0, within: 999d, do: emit reviewed()}}
      """);
  private static final int ROWS_IN_A_WRITE = 200;

  @TempDir Path folder;

  static Stream<Arguments> ways() {
    return Boolean.getBoolean("tenet.long")
        ? Stream.of("api", "script", "import")
            .flatMap(
                way ->
                    Stream.of(48, 64, 96, 160, 256)
                        .flatMap(
                            size ->
                                Stream.of("G1", "Serial", "Parallel")
                                    .map(collector -> Arguments.of(way, size, collector))))
        : Stream.of(
            Arguments.of("api", 48, "G1"),
            Arguments.of("script", 40, "Serial"),
            Arguments.of("import", 56, "G1"));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void exactlyTheAcknowledgedCommitsAreLeft(String way, int megabytes, String collector)
      throws Exception {
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "-XX:+Use" + collector + "GC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Filler.class.getName(),
                way,
                folder.toString())
            .redirectOutput(output.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    try {
      assertThat(child.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(output);
    assertThat(lines).as(Files.readString(folder.resolve("errors"))).hasSize(2);
    long rows = Long.parseLong(lines.get(0));
    assertThat(rows).isGreaterThan(ROWS_IN_A_WRITE);
    assertThat(lines.get(1)).isEqualTo(expected(rows));
    try (Session session = Tenet.open(folder.resolve("db"))) {
      assertThat(summary(session)).isEqualTo(expected(rows));
      assertThat(session.verify()).isEmpty();
    }
  }

  private static String expected(long rows) {
    return List.of(rows, rows - 1, rows * (rows - 1) / 2, false) + " " + rows;
  }

  private static String summary(Session session) {
    return session.read(
            tx ->
                List.of(
                    tx.query("count(Entry)"),
                    tx.query("max(Entry.amount)"),
                    tx.query("sum(Entry.amount)"),
                    tx.query("Entry[count(Entry)] != null")))
        + " "
        + session.statistics().activations();
  }

  /** Prints how many rows were acknowledged, and then what the session holds. */
  static final class Filler {
    private static final String MEMO = "m".repeat(300);

    /** Stands for memory that the rest of the application lets go of. */
    static byte[] spare;

    public static void main(String[] arguments) throws IOException {
      Path folder = Path.of(arguments[1]);
      try (Session session = Tenet.builder(SCHEMA).directory(folder.resolve("db")).open()) {
        spare = new byte[(int) (Runtime.getRuntime().maxMemory() / 3)];
        long rows = 0;
        for (int failures = 0; failures < 5; ) {
          try {
            add(session, arguments[0], rows, folder.resolve("Entry.csv"));
            rows += ROWS_IN_A_WRITE;
          } catch (OutOfMemoryError | RefusedException full) {
            failures++;
          }
        }
        spare = null;
        for (String greedy :
            List.of(
                "[{a = i} for i in range(0, 9999999)]",
                "[e.memo + e.memo + text(i) for e in Entry for i in range(0, 99)]")) {
          try {
            session.read(tx -> tx.query(greedy));
            throw new AssertionError("it fits");
          } catch (OutOfMemoryError | RefusedException full) {
            // The summary below shows that it has left nothing behind.
          }
        }
        add(session, arguments[0], rows, folder.resolve("Entry.csv"));
        System.out.println(rows + ROWS_IN_A_WRITE);
        System.out.println(summary(session));
      }
    }

    private static void add(Session session, String way, long from, Path file) throws IOException {
      LongStream numbers = LongStream.range(from, from + ROWS_IN_A_WRITE);
      switch (way) {
        case "api" ->
            session.write(
                tx ->
                    numbers.forEach(
                        n -> tx.create("Entry", Map.of("n", n, "memo", MEMO + n, "amount", n))));
        case "script" ->
            session.write(
                tx ->
                    tx.execute(
                        "for n in range(a, b) { create Entry(n = n, memo = memo + text(n), amount = n) }",
                        Map.of("a", from, "b", from + ROWS_IN_A_WRITE, "memo", MEMO)));
        default -> {
          Files.writeString(
              file,
              numbers
                  .mapToObj(n -> n + "," + MEMO + n + "," + n + "\n")
                  .collect(joining("", "n,memo,amount\n", "")));
          session.write(tx -> tx.importFiles(Import.of("Entry", file)));
        }
      }
    }
  }
}
