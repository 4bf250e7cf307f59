package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Message;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.Insides;
import dev.tenet.internal.engine.state.objects.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A change of schema costs what it affects. One that only adds leaves the objects where they are,
 * in memory and on disk.
 */
class InPlaceTest extends SessionFixture {
  private static final String SHOP =
      """
      functions: {seen: {params: {n: int}, returns: int}}
      enums: {Stage: [new, done]}
      classes:
        Buyer:
          key: n
          attributes: {n: int, tags: list<string>, stage: Stage} # buyer
          derived: {spent: "sum(s.price for s in Sale if s.buyer == self)", shown: seen(n)}
          constraints: {sane: seen(n) >= 0}
          triggers: {lapse: {params: {level: int}, when: seen(n) > level, within: 1d, do: emit passed(), timeout: emit lapsed()}}
          #buyer
        Sale:
          attributes: {buyer: Buyer, price: int} # sale
          #sale
        #top
      """;

  private final AtomicInteger calls = new AtomicInteger();

  private Tenet.Builder builder(String schema) {
    return Tenet.builder(Schema.parse(schema))
        .directory(db())
        .clock(clock)
        .function(
            "seen",
            arguments -> {
              calls.incrementAndGet();
              return arguments.get(0);
            });
  }

  private static Session filled(Session session, int buyers) {
    session.write(
        script(
            "for n in range(0, "
                + buyers
                + ") { let b = create Buyer(n = n, tags = ['t']); activate b.lapse(9999); create Sale(buyer = b, price = n) }"));
    return session;
  }

  static Stream<String> additions() {
    return Stream.of(
        SHOP.replace("#sale", "rules: {noted: {on: changed(price), do: emit noted()}}"),
        SHOP.replace("#buyer", "methods: {finish: stage = 'done'}"),
        SHOP.replace("#sale", "indexes: [price]"),
        SHOP.replace("#sale", "constraints: {paid: price >= 0}"),
        SHOP.replace("#sale", "derived: {dear: price > buyer.spent / 2}"),
        SHOP.replace("#top", "Note: {attributes: {about: Buyer}}"),
        SHOP.replace("  Buyer:", "  First: {}\n  Buyer:"),
        SHOP.replace("{n: int, tags", "{note: string, rank: {type: int, default: 3}, n: int, tags"),
        SHOP.replace("stage: Stage}", "stage: Stage, sales: {type: set<Sale>, inverse: buyer}}"),
        SHOP.replace("[new, done]", "[new, open, done]"),
        SHOP.replace("emit lapsed()", "emit gone()"),
        SHOP.replace("constraints: {sane: seen(n) >= 0}", ""));
  }

  @ParameterizedTest
  @MethodSource("additions")
  void nothingIsCopiedRewrittenOrEvaluatedAgain(String changed) throws IOException {
    try (Session session = filled(builder(SHOP).open(), 300)) {
      Instance before = Insides.of(session, tx -> tx.objects().byId(1));
      long logged = loggedBytes();
      calls.set(0);

      session.apply(Schema.parse(changed), false);

      assertThat(calls).hasValue(0);
      assertThat(Insides.<Instance>of(session, tx -> tx.objects().byId(1))).isSameAs(before);
      assertThat(loggedBytes() - logged).isLessThan(changed.length() + 300L);
      session.write(
          script(
              "Buyer[1].tags -= 't'; first(Sale).price = 7; delete Sale; delete Buyer[2]; Buyer[3].n = 10000"));
      assertThat(session.verify()).isEmpty();
      assertThat(session.messages()).map(Message::name).contains("passed");
    }
    try (Session session = builder(changed).open()) {
      assertThat(query(session, "[count(Buyer), count(Buyer.tags), count(activations())]"))
          .isEqualTo(List.of(299L, 298L, 298L));
    }
  }

  static Stream<String> changesThatCopy() {
    return Stream.of(
        SHOP.replace("stage: Stage}", "step: {type: Stage, renamedFrom: stage}}"),
        SHOP.replace("Sale", "Deal").replace("#sale", "renamedFrom: Sale"),
        SHOP.replace("[new, done]", "[done]")
            .replace("{n: int, tags", "{rank: {type: int, default: 3}, n: int, tags"),
        SHOP + "zone: Asia/Tokyo",
        SHOP
            + "version: 1\nmigrate: {set: {Sale.price: if before.price == 5 then 6 else before.price}}");
  }

  @ParameterizedTest
  @MethodSource("changesThatCopy")
  void aCopyWritesOnlyTheRecordsThatDiffer(String changed) throws IOException {
    String everything = "[count(Buyer.tags), count(activations()), sum(Buyer.spent)]";
    Object expected;
    try (Session session = filled(builder(SHOP).open(), 300)) {
      long logged = loggedBytes();

      session.apply(Schema.parse(changed), false);

      assertThat(loggedBytes() - logged).isLessThan(changed.length() + 500L);
      session.write(script("Buyer[1].tags -= 't'"));
      expected = query(session, everything);
    }
    try (Session session = builder(changed).open()) {
      assertThat(query(session, everything)).isEqualTo(expected);
      assertThat(session.verify()).isEmpty();
    }
  }

  /** Segments end in zeros. */
  private long loggedBytes() throws IOException {
    byte[] log = Files.readAllBytes(db().resolve("log-0000000001"));
    return IntStream.range(0, log.length).filter(at -> log[at] != 0).max().orElse(0);
  }

  @Test
  void aNewConstraintOrConditionCostsOnePassOverItsClassAndOthersNoneEvenInACopy() {
    // A copy computes every derived value afresh, as opening does.
    String underived = SHOP.replace(", shown: seen(n)", "").replace("seen(n) > level", "n > level");
    try (Session session = filled(builder(underived).open(), 50)) {
      String checked = underived.replace("#sale", "constraints: {paid: seen(price) >= 0}");
      String watched =
          checked.replace("#buyer", "rules: {big: {when: seen(n) > 7, do: emit big()}}");
      String copied =
          watched.replace("tags: list<string>", "labels: {type: list<string>, renamedFrom: tags}");
      String retyped =
          copied.replace(
              "{params: {n: int}, returns: int}", "{params: {n: decimal}, returns: decimal}");
      for (Map.Entry<String, Integer> change :
          List.of(
              Map.entry(checked, 50),
              Map.entry(watched, 50),
              Map.entry(copied, 0),
              Map.entry(retyped, 150))) {
        calls.set(0);
        session.apply(Schema.parse(change.getKey()), false);
        assertThat(calls).hasValue(change.getValue());
      }
    }
  }

  @Test
  void aConstraintIsCheckedAgainWhenSomethingThatItUsesChanges() {
    String limited =
        SHOP.replace("#buyer", "methods: {limit: {returns: int, do: return 100}}")
            .replace("sane: seen(n) >= 0", "sane: spent <= limit()");
    try (Session session = filled(builder(limited).open(), 50)) {
      for (String changed :
          List.of(
              limited.replace("return 100", "return 10"),
              limited.replace("sum(s.price", "sum(9 * s.price"))) {
        assertThatThrownBy(() -> session.apply(Schema.parse(changed), false))
            .hasMessageContaining("Buyer.sane")
            .hasMessageContaining("objects break this rule");
        assertThat(session.verify()).isEmpty();
        assertThat(query(session, "Buyer[49].spent")).isEqualTo(49L);
      }
    }
  }

  @Test
  void anObjectKeepsTheDefaultThatItWasGivenThoughItsRecordLacksIt() {
    String ranked =
        SHOP.replace(
            "{n: int, tags",
            "{rank: {type: int, default: 3}, marks: {type: list<int>, default: [1]}, n: int, tags");
    filled(builder(SHOP).open(), 2).close();
    builder(ranked).open().close();
    try (Session session = builder(ranked.replace("default: 3", "default: 4")).open()) {
      session.write(script("create Buyer(n = 2); Buyer[1].stage = 'done'"));
    }

    try (Session session = builder(ranked.replace("default: 3", "default: 5")).open()) {
      assertThat(query(session, "Buyer.rank + Buyer.marks"))
          .isEqualTo(List.of(3L, 3L, 4L, 1L, 1L, 1L));
    }
  }

  @Test
  void aRefusedChangeLeavesNothingInTheSlotsThatTheNextOneUses() {
    try (Session session = filled(builder(SHOP).open(), 5)) {
      Schema refused =
          Schema.parse(
              SHOP.replace("{buyer: Buyer,", "{memo: {type: string, default: left}, buyer: Buyer,")
                  .replace("#sale", "constraints: {no: price < 0}"));
      assertThatThrownBy(() -> session.apply(refused, false)).hasMessageContaining("Sale.no");

      session.apply(
          Schema.parse(SHOP.replace("{buyer: Buyer,", "{due: date, buyer: Buyer,")), false);

      assertThat(query(session, "count(s for s in Sale if s.due == null)")).isEqualTo(5L);
    }
  }

  @Test
  void aReadThatBeganBeforeGoesOnUnderTheOldSchema() {
    String changed =
        SHOP.replace("  Buyer:", "  First: {attributes: {x: int}}\n  Buyer:")
            .replace("{n: int, tags", "{rank: {type: int, default: 3}, n: int, tags")
            .replace("sum(s.price", "sum(2 * s.price");
    String everything =
        "text([{n = b.n, tags = b.tags, spent = b.spent} for b in Buyer]) + text(activations()) + text(Buyer[3].spent)";
    try (Session session = filled(builder(SHOP).open(), 5)) {
      session.read(
          tx -> {
            Object before = tx.query(everything);
            CompletableFuture.runAsync(
                    () -> {
                      session.apply(Schema.parse(changed), false);
                      session.write(
                          script(
                              "Buyer[1].tags += 'u'; first(Sale).price = 50; delete last(Sale); delete Buyer[4]"));
                    })
                .join();
            assertThat(tx.query(everything)).isEqualTo(before);
            return tx;
          });
      assertThat(query(session, "Buyer.spent")).isEqualTo(List.of(100L, 2L, 4L, 6L));
    }
  }
}
