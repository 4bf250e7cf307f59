package dev.tenet.internal.engine.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Entity;
import dev.tenet.ExportFormat;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.simulation.Dice;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A read keeps its commit in sight while others write. Each write here ends while a read is open,
 * which it could not if it waited for that.
 */
class LongReadTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      functions: {meanwhile: {params: {n: int}, returns: int}}
      classes:
        Shop:
          key: n
          attributes: {n: int, rows: {type: set<Row>, inverse: shop}, tags: set<int>}
          derived: {total: sum(rows.a), big: "[r for r in rows if r.a > 5]"}
          methods: {least: {returns: int, do: return min(rows.a)}}
        Row:
          key: n
          indexes: [a]
          attributes: {n: int, a: int, shop: Shop, other: Shop}
          constraints: {small: a < 100}
          triggers: {wait: {auto: true, when: a == 9, within: (n + 1000) * 1h, do: start ring(), timeout: a = 0}}
          tasks: {ring: {}}
      """);
  private static final List<String> QUERIES =
      List.of(
          "[text(r) + text(r.a) + text(r.shop) for r in Row]",
          "[text([s.total, s.least(), count(s.big)]) + text(s.rows) + text(s.tags) for s in Shop]",
          "[text(Row[n]) for n in range(0, 900)]",
          "[r.n for r in Row if r.a > 3 sort by r.a desc limit 50]",
          "[r.n for r in Row if r.other == Shop[1]]",
          "[n in Shop[0].tags for n in range(0, 30)]",
          "text(activations())",
          "text(tasks())",
          "[r.status for r in rules()]",
          "text(violations())");

  private final Dice dice = new Dice(1);
  private final ExecutorService elsewhere = Executors.newSingleThreadExecutor();
  private final Session session =
      Tenet.builder(SCHEMA)
          .clock(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC))
          .function(
              "meanwhile",
              arguments -> {
                if ((Long) arguments.get(0) % 97 == 0) {
                  writeElsewhere();
                }
                return arguments.get(0);
              })
          .open();
  private int rows = 600;

  @BeforeEach
  void fill() {
    session.write(
        tx ->
            tx.execute(
                "for n in [0, 1] { create Shop(n = n) }; for n in range(0, 600) { create Row(n = n, a = n % 9, shop = Shop[n % 2], other = Shop[1]) }"));
  }

  @AfterEach
  void close() {
    elsewhere.shutdown();
    session.close();
  }

  private void writeElsewhere() {
    int n = dice.below(rows);
    String some =
        "[r for r in Row if r.n >= %d and r.n < %d]".formatted(n, n + (dice.oneIn(4) ? 300 : 3));
    String statements =
        switch (dice.below(7)) {
          case 0 -> "delete " + some;
          case 1 ->
              "for r in "
                  + some
                  + " { r.a = "
                  + dice.below(10)
                  + "; r.shop = Shop[r.a % 2]; r.other = r.shop }";
          case 2 -> "attempt { delete " + some + "; abort 'undone' }; attempt { delete Shop[1] }";
          case 3 ->
              "Shop[0].tags += range(%d, %1$d + 6); Shop[0].tags -= %d"
                  .formatted(dice.below(24), dice.below(30));
          case 4 -> dice.of("ignore", "enforce") + " Row.small";
          case 5 -> "for r in " + some + " { r.n += 100000 * " + rows++ + " }";
          default ->
              "for n in range(%d, %d) { create Row(n = n, a = n %% 7, shop = Shop[0]) }"
                  .formatted(rows, rows += 150);
        };
    CompletableFuture.runAsync(() -> session.write(tx -> tx.execute(statements)), elsewhere)
        .orTimeout(1, TimeUnit.MINUTES)
        .join();
  }

  private static List<Object> everything(Transaction tx) {
    List<Object> seen = new ArrayList<>(QUERIES.stream().map(tx::query).toList());
    StringWriter exported = new StringWriter();
    tx.export("Row", ExportFormat.CSV, exported);
    Entity shop = tx.find("Shop", 0).orElseThrow();
    seen.addAll(
        List.of(
            exported.toString(),
            shop.get("rows").toString(),
            tx.waiting("", 2_000),
            tx.history(shop.id(), null, 50),
            tx.tasks("", 0, 2_000)));
    return seen;
  }

  @Test
  void aReadSeesAllThatItSawAtFirstWhateverIsWrittenBetweenItsCalls() {
    for (int round = 0; round < 6; round++) {
      List<Object> before = session.read(LongReadTest::everything);
      session.read(
          tx -> {
            for (int i = 0; i < 4; i++) {
              IntStream.range(0, 3).forEach(unused -> writeElsewhere());
              assertThat(everything(tx)).isEqualTo(before);
            }
            return true;
          });
      assertThat(session.read(LongReadTest::everything)).isNotEqualTo(before);
    }
    assertThat(session.verify()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Row", "Shop[0].rows", "Row if r.a >= 0", "Row if r.other == Shop[1]"})
  void aWalkThatIsOvertakenHalfwayGoesOnOverTheSameObjects(String source) {
    for (int round = 0; round < 8; round++) {
      Object before = session.read(tx -> tx.query("[r.n + r.a for r in " + source + "]"));
      assertThat(
              session.<Object>read(
                  tx -> tx.query("[meanwhile(r.n) + r.a for r in " + source + "]")))
          .isEqualTo(before);
    }
  }

  @Test
  void aReadOutlivesAChangeOfSchema() {
    List<Object> before = session.read(LongReadTest::everything);
    assertThat(
            session.<List<Object>>read(
                tx -> {
                  CompletableFuture.runAsync(
                          () -> session.apply(Schema.parse("classes: {Other: {}}"), true),
                          elsewhere)
                      .join();
                  return everything(tx);
                }))
        .isEqualTo(before);
  }

  @Test
  void anOvertakenReadAsksDrlAboutItsOwnCommit(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("big.drl"), "query big $r : Row(a > 5) end");
    Files.writeString(
        folder.resolve("big.yaml"), "{drl: [big.drl], classes: {Row: {attributes: {a: int}}}}");
    try (Session rules = Tenet.builder(Schema.load(folder.resolve("big.yaml"))).open()) {
      rules.write(tx -> tx.execute("create Row(a = 6); create Row(a = 1)"));
      rules.read(
          tx -> {
            assertThat(tx.drlQuery("big")).hasSize(1);
            CompletableFuture.runAsync(
                    () ->
                        rules.write(
                            other -> other.execute("for r in Row { r.a = 9 }; create Row(a = 7)")),
                    elsewhere)
                .join();
            return assertThat(tx.drlQuery("big")).hasSize(1);
          });
      assertThat(rules.<Integer>read(tx -> tx.drlQuery("big").size())).isEqualTo(3);
    }
  }

  @Test
  void aLargeCollectionThatWasReadStaysAsItWas() {
    List<Object> sizes =
        session.writeAndGet(
            tx -> {
              Entity shop = tx.find("Shop", 0).orElseThrow();
              Set<?> first = (Set<?>) shop.get("rows");
              List<Set<?>> inside = new ArrayList<>();
              var unused =
                  tx.attempt(
                      () -> {
                        tx.execute("delete Row[0]");
                        inside.add((Set<?>) shop.get("rows"));
                        tx.execute("abort 'undone'");
                      });
              tx.execute("delete Row[2]; delete Row[4]");
              return Stream.of(first, inside.get(0), (Set<?>) shop.get("rows"))
                  .<Object>map(all -> List.copyOf(all).size())
                  .toList();
            });
    assertThat(sizes).containsExactly(300, 299, 298);
  }
}
