package dev.tenet.internal.engine.drl.run;

import static dev.tenet.internal.engine.drl.run.Drl.emitted;
import static dev.tenet.internal.engine.drl.run.Drl.query;
import static dev.tenet.internal.engine.drl.run.Drl.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.tenet.Commit;
import dev.tenet.Entity;
import dev.tenet.Failure;
import dev.tenet.Firing;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.Violation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What DRL rules do in transactions. The rules share one schema, since compiling is slow, and each
 * test uses its own kind of {@code Thing}.
 */
class DrlRulesTest {
  private static final String YAML =
      """
      schema: things
      structs: {Place: {city: string, class: int}}
      classes:
        Thing:
          attributes:
            kind: string
            n: {type: int, default: 0}
            price: decimal
            place: Place
            next: {type: Thing, onDelete: clear}
            parts: list<Thing>
          derived: {ratio: 10 / n}
          methods:
            take: {params: {amount: int}, requires: amount <= n, do: n -= amount}
          triggers:
            remind: {params: {text: string}, when: n > 5, do: emit reminder(text = text)}
          rules:
            yaml: {when: kind == 'order', priority: 5, do: emit yaml()}
            tie: {when: kind == 'order', do: emit condition()}
            event: {on: created, when: kind == 'order', do: emit event()}
      """;

  private static final String DRL =
      """
      import java.util.Map;
      import java.util.List;

      function long twice(long n) { return 2 * n; }

      query "of kind" (String $kind, int $least) $thing : Thing(kind == $kind, $n : n >= $least) end

      rule "at the start" when not Thing() then tenet.emit("empty"); end
      rule "high" agenda-group "immediate" salience 9 when Thing(kind == "order") then tenet.emit("high"); end
      rule "low" ruleflow-group "immediate" when Thing(kind == "order") then tenet.emit("low"); end
      rule "at commit" salience 99 when Thing(kind == "order") then tenet.emit("deferred"); end
      rule "by size" salience($n.intValue()) when Thing(kind == "size", $n : n) then tenet.emit("size", Map.of("n", $n)); end
      rule "first wins" activation-group "one" salience 1 when Thing(kind == "group") then tenet.emit("first"); end
      rule "second loses" activation-group "one" when Thing(kind == "group") then tenet.emit("second"); end
      rule "once" no-loop when $t : Thing(kind == "once", $n : n) then modify($t) { setN(twice($n)) } end
      rule "for ever" when $t : Thing(kind == "loop", $n : n) then $t.setN($n + 1); update($t); end
      rule "pass on" agenda-group "immediate" when $t : Thing(kind == "row", $n : n) $u : Thing(this == $t.next, n < $n) then $u.setN($n); end
      rule "bad consequence" when $t : Thing(kind == "throw") then $t.setN(1); throw new IllegalStateException("on purpose"); end
      rule "bad condition" when Thing(kind == "null", next.n > 0) then end
      rule "bad eval" when $t : Thing(kind == "eval") eval(10 / $t.getN() > 1) then end
      rule "bad derived" when Thing(kind == "derived", ratio > 1) then end
      rule "stop" when Thing(kind == "abort") then tenet.abort("not today"); end
      rule "swallow" when $t : Thing(kind == "swallow") then try { $t.take(5); } catch (RuntimeException e) { tenet.warn("caught"); } end
      rule "foreign" when Thing(kind == "foreign") then insert("text"); end
      rule "tidy" when $t : Thing(kind == "tidy", $next : next != null) then tenet.warn("same: " + ($next == $t.getNext())); delete($next); insert(tenet.create(Thing.class)); end
      rule "wake" when $t : Thing(kind == "wake") then tenet.activate($t, "remind", drools.getRule().getName() + " " + tenet.now().getClass().getSimpleName()); end
      rule "later" agenda-group "separate"
      when $t : Thing(kind == "later", $place : place, $parts : parts) $size : Integer() from $parts.size()
      then tenet.emit("later", Map.of("a", $t.getN(), "b", $place.getCity(), "c", $size + ((Thing) $parts.get(0)).getN(), "d", drools.getRule().getName())); end
      rule "fails later" agenda-group "separate" when $t : Thing(kind == "fails") then $t.take(5); end
      rule "capped" @constraint agenda-group "immediate" when $t : Thing(kind == "cap", n > 10) then if ($t.getN() < 100) { modify($t) { setN(10) } } end
      rule "priced" @constraint when $t : Thing(kind == "priced", price == null) then end
      rule "big" when Thing(kind == "big", n == 9007199254740993L) then tenet.emit("big"); end
      """;

  private static Schema schema;
  private Session session;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    schema = Drl.schema(folder, YAML, DRL);
  }

  @BeforeEach
  void open() {
    session = Tenet.builder(schema).open();
    assertThat(Drl.take(session)).containsExactly("empty");
  }

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void salienceAndPriorityAreOneScaleWithTheStatedTies() {
    assertThat(emitted(session, "create Thing(kind = 'order')"))
        .containsExactly("high", "yaml", "event", "low", "condition", "deferred");
  }

  @Test
  void aDynamicSalienceOrdersTheMatchesOfOneRule() {
    assertThat(
            emitted(
                session,
                "let a = create Thing(kind = 'size', n = 1); create Thing(kind = 'size', n = 3); create Thing(kind = 'size', n = 2); a.n = 4"))
        .containsExactly("size[4]", "size[3]", "size[2]");
  }

  @Test
  void oneMatchOfAnActivationGroupFires() {
    assertThat(emitted(session, "create Thing(kind = 'group'); create Thing(kind = 'group')"))
        .containsExactly("first");
  }

  @Test
  void aMatchFiresAgainOnlyWhenWhatItNamesChanges() {
    emitted(session, "create Thing(kind = 'size', n = 1)");
    assertThat(emitted(session, "first(Thing).price = 5")).isEmpty();
    assertThat(emitted(session, "first(Thing).n = 2")).containsExactly("size[2]");
  }

  @Test
  void noLoopHoldsBackOnlyItsOwnChanges() {
    emitted(session, "create Thing(kind = 'once', n = 1)");
    assertThat(query(session, "first(Thing).n")).isEqualTo(2L);
    emitted(session, "first(Thing).n = 10");
    assertThat(query(session, "first(Thing).n")).isEqualTo(20L);
  }

  @Test
  void aLoopIsRefusedAndALongCascadeIsNot() {
    assertThat(refusal(session, "create Thing(kind = 'loop')"))
        .hasMessageContaining("for ever -> for ever")
        .extracting(RefusedException::rule)
        .isEqualTo("loop");
    emitted(
        session,
        "let last = create Thing(kind = 'row'); for i in range(0, 500) { last = create Thing(kind = 'row', next = last) }; last.n = 7");
    assertThat(query(session, "min(Thing.n)")).isEqualTo(7L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      throw   | bad consequence     | the consequence threw IllegalStateException: on purpose
      null    | bad condition       | write '!.' where a reference may be null
      eval    | bad eval            | a condition threw ArithmeticException
      derived | Thing.ratio         | zero
      abort   | stop                | not today
      swallow | Thing.take.requires | amount <= n
      foreign | foreign             | only objects of the schema can be facts
      priced  | priced              | its conditions are met by Thing#
      """)
  void aFaultRefusesUnderItsNameAndTheNextTransactionWorks(
      String kind, String name, String message) {
    emitted(session, "create Thing(kind = 'size', n = 1)");
    assertThat(refusal(session, "create Thing(kind = '" + kind + "')"))
        .hasMessageContaining(message)
        .extracting(RefusedException::rule)
        .isEqualTo(name);
    assertThat(emitted(session, "create Thing(kind = 'size', n = 2)")).containsExactly("size[2]");
    assertThat(query(session, "count(Thing)")).isEqualTo(2L);
  }

  @Test
  void aWaitingMatchOutlivesAnErrorInAConditionUnderASavepoint() {
    emitted(session, "create Thing(kind = 'size', n = 1)");
    assertThat(
            emitted(
                session,
                "create Thing(kind = 'size', n = 2); let gone = create Thing(kind = 'size', n = 3); attempt { create Thing(kind = 'null') }; delete gone"))
        .containsExactly("size[2]");
  }

  @Test
  void aConsequenceDeletesAndCreatesThroughTheTransaction() {
    Commit commit =
        session.write(
            tx -> tx.execute("create Thing(kind = 'tidy', next = create Thing(kind = 'gone'))"));
    assertThat(commit.warnings()).containsExactly("same: true");
    assertThat(query(session, "Thing.kind")).isEqualTo(Arrays.asList("tidy", null));
  }

  @Test
  void aConsequenceActivatesTriggers() {
    assertThat(emitted(session, "create Thing(kind = 'wake', n = 6)"))
        .containsExactly("reminder[wake Instant]");
  }

  private static final String LATER =
      "create Thing(kind = 'later', n = 4, place = {city = 'Oslo'}, parts = [create Thing(n = 30)])";

  @Test
  void aLoggedSeparateMatchKeepsItsValuesAndDeletedObjectsAcrossAReopen(@TempDir Path directory) {
    try (Session first = Tenet.builder(schema).directory(directory).open()) {
      first.write(
          tx -> {
            tx.rules("later").suspend();
            tx.execute(LATER);
          });
      assertThat(emitted(first, "delete [t for t in Thing if t.kind == 'later']"))
          .containsExactly("empty");
    }
    try (Session second = Tenet.open(directory)) {
      second.write(tx -> tx.rules("later").enforce());
      assertThat(Drl.take(second)).containsExactly("later[4, Oslo, 31, later]");
    }
  }

  @Test
  void aFailedSeparateMatchIsListedAndCanBeRetried() {
    emitted(session, "create Thing(kind = 'fails', n = 1)");
    Failure failure = session.read(Transaction::failures).get(0);
    assertThat(failure.rule()).isEqualTo("fails later");
    session.write(
        tx -> {
          tx.execute("first(Thing).n = 7");
          tx.retry(failure.id());
        });
    assertThat(query(session, "[first(Thing).n, count(failures())]")).isEqualTo(List.of(2L, 0L));
  }

  @Test
  void aConstraintIsRepairedByItsConsequenceOrRefused() {
    Commit commit =
        session.write(
            tx ->
                assertThat(tx.create("Thing", Map.of("kind", "cap", "n", 50)).get("n"))
                    .isEqualTo(10L));
    assertThat(commit.fired())
        .extracting(Firing::rule, Firing::kind)
        .containsExactly(tuple("capped", Firing.Kind.REPAIRED));
    assertThat(refusal(session, "first(Thing).n = 500").rule()).isEqualTo("capped");
  }

  @Test
  void constraintsInDrlAreManagedLikeAnyOthers() {
    emitted(
        session, "suspend constraints { let t = create Thing(kind = 'cap', n = 500); t.n = 3 }");
    assertThat(refusal(session, "suspend constraints; first(Thing).n = 500").rule())
        .isEqualTo("capped");
    assertThat(
            refusal(session, "ignore constraints { first(Thing).n = 500 }; first(Thing).n = 1")
                .rule())
        .isEqualTo("capped");
    emitted(session, "ignore constraints; first(Thing).n = 500");
    assertThat(query(session, "violations().rule")).isEqualTo(List.of("capped"));
    assertThat(refusal(session, "enforce constraints").rule()).isEqualTo("capped");
    assertThat(
            query(
                session,
                "[r.name for r in rules() if r.kind == 'constraint' and r.status == 'ignored']"))
        .isEqualTo(List.of("capped", "priced"));
  }

  @Test
  void checkListsTheDeferredViolationsEarly() {
    session.write(
        tx -> {
          Entity thing = tx.create("Thing", Map.of("kind", "priced"));
          assertThat(tx.check()).extracting(Violation::rule).containsExactly("priced");
          thing.set("price", 1);
        });
  }

  @Test
  void anIgnoredRuleDoesNotFireLater() {
    assertThat(emitted(session, "ignore triggers { create Thing(kind = 'size') }")).isEmpty();
  }

  @Test
  void largeIntegersCompareExactly() {
    assertThat(emitted(session, "create Thing(kind = 'big', n = 9007199254740992)")).isEmpty();
    assertThat(emitted(session, "first(Thing).n += 1")).containsExactly("big");
  }

  @Test
  void aQuerySeesItsOwnTransactionAndChecksItsArguments() {
    session.dryRun(
        tx -> {
          Entity second = tx.create("Thing", Map.of("kind", "q", "n", 2));
          tx.create("Thing", Map.of("kind", "q", "n", 1));
          assertThat(tx.drlQuery("of kind", "q", 2))
              .singleElement()
              .satisfies(
                  row -> assertThat(row).containsEntry("$thing", second).containsEntry("$n", 2L));
        });
    assertThat(session.<List<?>>read(tx -> tx.drlQuery("of kind", "q", 0))).isEmpty();
    assertThatThrownBy(() -> session.read(tx -> tx.drlQuery("of kinds")))
        .hasMessageContaining("did you mean 'of kind'?");
    assertThatThrownBy(() -> session.read(tx -> tx.drlQuery("of kind", 1, 1)))
        .hasMessage("$kind must be a String, but is 1");
  }

  @Test
  void applyingDrlChecksItsConstraintsAndFiresNothingThatIsTrueAlready(@TempDir Path folder) {
    try (Session plain = Tenet.builder(Schema.parse(YAML)).open()) {
      emitted(
          plain,
          "create Thing(kind = 'size', n = 1); create Thing(kind = 'cap', n = 50); create Thing(kind = 'priced')");
      assertThatThrownBy(() -> plain.apply(schema, false))
          .hasMessageContaining("Refused by priced");
      emitted(plain, "for t in Thing { t.price = 1 }");
      assertThat(plain.apply(schema, false).changes()).containsExactly("add DRL file rules.drl");
      assertThat(query(plain, "Thing.n")).isEqualTo(List.of(1L, 10L, 0L));
      assertThat(emitted(plain, "create Thing(kind = 'size', n = 2)")).containsExactly("size[2]");
    }
  }

  @Test
  void aWaitingMatchRunsTheNewConsequenceAfterAnApply(@TempDir Path folder) {
    session.write(
        tx -> {
          tx.rules("later").suspend();
          tx.execute(LATER);
        });
    assertThatThrownBy(() -> session.apply(Schema.parse(YAML), false))
        .hasMessageContaining("1 waiting action of later");
    session.apply(
        Drl.schema(
            folder,
            YAML,
            "rule later agenda-group \"separate\" when $t : Thing(kind == \"later\") then tenet.emit(\"changed\" + $t.getN()); end"),
        false);
    session.write(tx -> tx.rules("later").enforce());
    assertThat(Drl.take(session)).containsExactly("changed4");
  }
}
