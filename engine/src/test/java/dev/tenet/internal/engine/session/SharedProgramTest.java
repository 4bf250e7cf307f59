package dev.tenet.internal.engine.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Kie;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kie.api.KieBase;

class SharedProgramTest {
  private static final String TEXT =
      """
      schema: tills
      drl: [tills.drl]
      functions: {fee: {returns: int}}
      classes:
        Till:
          key: n
          attributes: {n: int, sales: {type: set<Sale>, inverse: till}, big: {type: int, default: 0}}
          derived: {taken: sum(sales.cents)}
          constraints: {capped: taken <= 100000}
        Sale: {attributes: {till: Till, cents: {type: int, initial: fee()}}}
      """;

  private Schema schema;

  @BeforeEach
  void load(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("tills.drl"),
        "rule large when $s : Sale(cents >= 3) then $s.getTill().setBig($s.getTill().getBig() + 1); end");
    schema = Schema.load(Files.writeString(folder.resolve("tills.yaml"), TEXT));
  }

  private Tenet.Builder withFee(long fee) {
    return Tenet.builder(schema).function("fee", arguments -> fee);
  }

  @Test
  void databasesOnManyThreadsShareOneProgramAndNothingElse() {
    List<Session> sessions =
        LongStream.rangeClosed(1, 4).mapToObj(fee -> withFee(fee).open()).toList();
    KieBase base = Kie.base(sessions.get(0));
    assertThat(sessions).allSatisfy(session -> assertThat(Kie.base(session)).isSameAs(base));
    var results =
        sessions.stream()
            .map(
                session ->
                    CompletableFuture.supplyAsync(
                        () -> sell(session), work -> new Thread(work).start()))
            .toList();
    assertThat(results)
        .map(CompletableFuture::join)
        .containsExactly(
            List.of(300L, 0L), List.of(600L, 0L), List.of(900L, 300L), List.of(1200L, 300L));
    assertThat(sessions).allSatisfy(session -> assertThat(session.verify()).isEmpty());
    sessions.forEach(Session::close);
    assertThat(base.getKieSessions()).isEmpty();
  }

  @Test
  void databasesThatFireOneRuleAtTheSameMomentEachFireTheirOwn() {
    Schema counting =
        Schema.parse(
            "classes: {C: {attributes: {n: int, seen: int}, rules: {r: {on: changed(n), do: seen += 1}}}}");
    var counts =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          try (Session session = Tenet.builder(counting).open()) {
                            session.write(
                                tx ->
                                    tx.execute(
                                        "let c = create C(n = 0, seen = 0); for i in range(0, 100000) { c.n += 1 }"));
                            return session.read(tx -> tx.query("first(C).seen"));
                          }
                        },
                        work -> new Thread(work).start()))
            .limit(3)
            .toList();
    assertThat(counts).map(CompletableFuture::join).containsOnly(100_000L);
  }

  @Test
  void schemaChangesThatArePreviewedOrMadeLeaveNoDroolsSessionBehind() {
    KieBase base;
    try (Session session = withFee(1).open()) {
      base = Kie.base(session);
      sell(session);
      session.dryRunApply(schema, false);
      session.apply(schema, false);
    }
    assertThat(base.getKieSessions()).isEmpty();
  }

  @Test
  void aSessionWithRulesOfItsOwnHasAProgramOfItsOwn() {
    try (Session plain = withFee(1).open();
        Session strict = withFee(1).localRules("constraints: {few: count(Sale) < 5}").open()) {
      assertThatThrownBy(() -> sell(strict)).hasMessageContaining("Refused by few");
      assertThat(sell(plain)).isEqualTo(List.of(300L, 0L));
    }
  }

  private static Object sell(Session session) {
    session.write(tx -> tx.execute("create Till(n = 1)"));
    for (int i = 0; i < 300; i++) {
      session.write(tx -> tx.execute("create Sale(till = Till[1])"));
    }
    return session.read(tx -> tx.query("[Till[1].taken, Till[1].big]"));
  }
}
