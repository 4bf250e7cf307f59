package dev.tenet.own;

import static dev.tenet.own.Schemas.fired;
import static dev.tenet.own.Schemas.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Commit;
import dev.tenet.Firing;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test runs plainly, and then with something between any two of its transactions. */
class DroolsAgendaTest {
  enum Between {
    NOTHING,
    REOPENING,
    A_REFUSAL,
    A_SAVEPOINT
  }

  private static final String TYPES =
      """
      declare enum Colour RED, GREEN; end
      declare Item name : String @key n : int colour : Colour = Colour.RED end
      declare Alarm name : String @key end
      """;

  @TempDir Path folder;
  private Schema schema;
  private Session session;
  private Between between;

  private void open(Between kind, String yaml, String drl) {
    between = kind;
    schema = Schemas.load(folder, yaml, TYPES + drl);
    reopen();
  }

  private void reopen() {
    close();
    session = Tenet.builder(schema).directory(folder.resolve("db")).open();
  }

  @AfterEach
  void close() {
    if (session != null) {
      assertThat(session.verify()).isEmpty();
      session.close();
    }
  }

  /** The undone work is the transaction itself, or one that changes everything. */
  private List<String> run(String statements) {
    String havoc =
        "for i in Item { i.n += 1 }; create Item(name = 'undone', n = 1); delete first(Item)";
    switch (between) {
      case NOTHING -> {}
      case REOPENING -> reopen();
      case A_REFUSAL -> {
        session.dryRun(tx -> tx.execute(statements));
        assertThatThrownBy(() -> fired(session, havoc + "; abort 'no'"))
            .isInstanceOf(RefusedException.class);
      }
      case A_SAVEPOINT -> {
        return fired(
            session,
            tx -> {
              assertThat(tx.attempt(() -> tx.execute(statements + "; abort 'no'"))).isPresent();
              tx.execute(statements);
              assertThat(tx.attempt(() -> tx.execute(havoc + "; abort 'no'"))).isPresent();
            });
      }
    }
    return fired(session, statements);
  }

  @ParameterizedTest
  @EnumSource
  void matchesWaitUntilTheirGroupHasTheFocus(Between kind) {
    open(
        kind,
        "",
        """
        rule check agenda-group "checks" when Item(n > 0) then end
        rule report agenda-group "reports" when Item() then end
        rule start when Alarm() then drools.setFocus("reports"); kcontext.getKieRuntime().getAgenda().getAgendaGroup("checks").setFocus(); end
        rule urgent agenda-group "urgent" auto-focus when Item(n == 99) then end
        """);
    assertThat(
            run(
                "create Item(name = 'a', n = 1); create Item(name = 'b', n = 1); create Item(name = 'c')"))
        .isEmpty();
    assertThat(run("last([i for i in Item if i.n > 0]).n = 0")).isEmpty();
    assertThat(run("create Alarm()"))
        .containsExactly("start", "check", "report", "report", "report");
    assertThat(run("focus('checks')")).isEmpty();
    assertThat(run("first(Item).n = 99")).containsExactly("urgent");
    assertThat(run("focus('checks')")).containsExactly("check");
    assertThatThrownBy(() -> fired(session, "focus('chekcs')"))
        .hasMessageContaining("did you mean 'checks'");
  }

  @ParameterizedTest
  @EnumSource
  void haltLeavesMatchesAndFocusToTheNextTransaction(Between kind) {
    open(
        kind,
        "",
        """
        rule start when Alarm() then drools.setFocus("steps"); end
        rule step agenda-group "steps" salience($n) when Item($n : n) then tenet.warn("" + $n); drools.halt(); end
        rule last salience -1 when Alarm() then end
        """);
    assertThat(
            run("create Item(name = 'a', n = 1); create Item(name = 'b', n = 2); create Alarm()"))
        .containsExactly("start", "step");
    assertThat(run("let x = 1")).containsExactly("step");
    assertThat(run("let x = 1")).containsExactly("last");
    assertThat(run("let x = 1")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aLogicalFactLastsWhileAnyMatchSupportsIt(Between kind) {
    open(
        kind,
        "",
        """
        rule hot when Item(n > 10, $c : colour) then insertLogical(new Alarm($c.name())); end
        rule ring when Alarm() then end
        rule calm when not Alarm() then end
        """);
    assertThat(run("create Item(name = 'a', n = 11); create Item(name = 'b', n = 12)"))
        .containsExactly("hot", "hot", "ring");
    assertThat(run("first(Item).n = 0")).isEmpty();
    assertThat(query(session, "Alarm.name")).isEqualTo("[RED]");
    assertThat(run("last(Item).colour = 'GREEN'")).containsExactly("hot", "ring");
    assertThat(query(session, "Alarm.name")).isEqualTo("[GREEN]");
    assertThat(run("delete last(Item)")).containsExactly("calm");
    assertThat(query(session, "count(Alarm)")).isEqualTo("0");
  }

  @ParameterizedTest
  @EnumSource
  void aStatedFactOutlastsItsSupportAndASupportedOneItsStatement(Between kind) {
    open(
        kind,
        "",
        """
        rule hot when Item(n > 10) then insertLogical(new Alarm("x")); end
        rule clear when $i : Item(n == 50) $a : Alarm() then delete($a); modify($i) { setN(20) } end
        """);
    run("create Alarm(name = 'x'); create Item(name = 'a', n = 11)");
    run("first(Item).n = 0");
    assertThat(query(session, "count(Alarm)")).isEqualTo("1");
    run("first(Item).n = 50");
    assertThat(query(session, "count(Alarm)")).isEqualTo("1");
    run("first(Item).n = 0");
    assertThat(query(session, "count(Alarm)")).isEqualTo("0");
  }

  @ParameterizedTest
  @EnumSource
  void blockedMatchesCanLaterBeUpdatedAndDeleted(Between kind) {
    open(
        kind,
        "",
        """
        rule grow lock-on-active when $i : Item(n > 0, colour == Colour.RED)
        then modify($i) { setN($i.getN() + 1) } insert(new Item("l" + $i.getN(), 1, Colour.RED)); end
        rule copy no-loop when $i : Item(n > 0, colour == Colour.GREEN) then insert(new Item("n" + $i.getN(), 1, Colour.GREEN)); end
        """);
    assertThat(
            run("create Item(name = 'a', n = 1); create Item(name = 'b', n = 1, colour = 'GREEN')"))
        .containsExactly("grow", "copy");
    assertThat(run("for i in Item { i.n += 10 }")).containsExactly("grow", "grow", "copy", "copy");
    assertThat(run("for i in Item { delete i }")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void namedConsequencesAndActivationGroupsWork(Between kind) {
    open(
        kind,
        "",
        """
        rule branch agenda-group "g" when $i : Item() if (n > 5) break[big] then insert(new Alarm("small")); then[big] insert(new Alarm("big")); end
        rule one agenda-group "g" activation-group "only" salience 2 when Item() then end
        rule two agenda-group "g" activation-group "only" salience 1 when Item() then end
        """);
    run("create Item(name = 'a', n = 9); create Item(name = 'b')");
    assertThat(run("focus('g')")).containsExactly("one", "branch", "branch");
    assertThat(query(session, "[a.name for a in Alarm sort by a.name]")).isEqualTo("[big, small]");
    assertThat(run("focus('g')")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void classesOfYamlHaveGroupsAndLogicalFactsToo(Between kind) {
    open(
        kind,
        "classes: {Loan: {attributes: {late: int, other: Loan}}, Fine: {}}",
        """
        declare Overdue loan : Loan @key end
        rule late agenda-group "immediate" when $l : Loan(late > 0) then insertLogical(new Overdue($l)); end
        rule fine agenda-group "fines" when Overdue(loan.late > 1) then insertLogical(tenet.create(Fine.class)); end
        rule near agenda-group "fines" when Loan(other!.late > 1) then end
        rule any agenda-group "fines" when Loan() then end
        """);
    assertThat(
            run(
                "create Item(); create Loan(other = create Loan(late = 2)); if count(Overdue) != 1 { abort 'not yet' }"))
        .containsExactly("late");
    assertThat(run("focus('fines')")).containsExactly("fine", "near", "any", "any");
    assertThat(run("first(Loan).late = 3; focus('fines')")).containsExactly("late", "near");
    assertThat(query(session, "[count(Overdue), count(Fine)]")).isEqualTo("[1, 1]");
    run("first(Loan).late = 0");
    assertThat(query(session, "[count(Overdue), count(Fine)]")).isEqualTo("[0, 0]");
  }

  @Test
  void salienceIsOnOneScaleWithDeferredYamlRules() {
    open(
        Between.NOTHING,
        "classes: {Item: {rules: {middle: {on: created, run: deferred, priority: 5, do: n = 1}}}}",
        """
        rule high salience 9 when Item() then end
        rule low salience 1 when Item() then end
        rule woken salience 7 when Item(n == 1) then end
        """);
    assertThat(run("create Item()")).containsSubsequence("high", "woken", "low");
  }

  @Test
  void aNewDatabaseFiresOnlyTheRulesWithoutConditions() {
    open(
        Between.NOTHING,
        "",
        """
        rule calm salience 1 when not Alarm() then end
        rule init when then drools.setFocus("first"); end
        rule item agenda-group "first" when Item() then end
        """);
    reopen();
    assertThat(run("create Item(); create Alarm()")).containsExactly("item");
  }

  @Test
  void anIgnoredRuleMissesItsMatchesAndASuspendedOneLogsThem() {
    open(Between.NOTHING, "", "rule bump when $i : Item(n == 1) then modify($i) { setN(2) } end");
    assertThat(run("ignore bump { create Item(name = 'a', n = 1) }")).isEmpty();
    run("suspend bump; create Item(name = 'b', n = 1)");
    assertThat(query(session, "Item.n")).isEqualTo("[1, 1]");
    run("clear bump");
    assertThat(query(session, "Item.n")).isEqualTo("[1, 2]");
  }

  @Test
  void anEndlessProgramIsRefused() {
    schema =
        Schemas.load(
            folder,
            "",
            TYPES + "rule spin when $i : Item(n >= 0) then modify($i) { setN($i.getN() + 1) } end");
    session = Tenet.builder(schema).maxFirings(5_000).open();
    assertThatThrownBy(() -> fired(session, "create Item()")).hasMessageContaining("spin -> spin");
  }

  @Test
  void removingARuleRetractsWhatItHadConcluded() {
    open(Between.NOTHING, "", "rule hot when Item() then insertLogical(new Alarm(\"x\")); end");
    run("create Item()");
    open(Between.NOTHING, "", "rule other when Item() then end");
    assertThat(query(session, "count(Alarm)")).isEqualTo("0");
  }

  @Test
  void theMvelDialectReachesTheSessionAsInDroolsOlderCompiler() {
    open(
        Between.NOTHING,
        "",
        """
     global Integer seen
     dialect "mvel"
     rule start when Alarm() then kcontext.knowledgeRuntime.setGlobal("seen", 7); setFocus("late"); end
     rule late agenda-group "late" when $i : Item() then modify($i) { n = seen, name = drools.rule.name } halt(); end
     """);
    assertThat(run("create Item(); create Alarm()")).containsExactly("start", "late");
    assertThat(query(session, "[i.name + text(i.n) for i in Item]")).isEqualTo("[late7]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"c.room = 2; c.note = 1", "c.note = 1; c.room = 2"})
  void twoWritesToABlockerFreeWhatItBlocked(String writes) {
    open(
        Between.NOTHING,
        "",
        """
     declare Guest room : int end
     declare Cleaner room : int note : int end
     rule enter when Guest($room : room) not Cleaner(room == $room) then end
     """);
    assertThat(
            session
                .write(tx -> tx.execute("create Cleaner(room = 1); create Guest(room = 1)"))
                .fired())
        .isEmpty();
    assertThat(session.write(tx -> tx.execute("let c = first(Cleaner); " + writes)).fired())
        .extracting(Firing::rule)
        .containsExactly("enter");
  }

  @Test
  void aBranchRunsOnceAndAnyObjectMatchesObject() {
    open(
        Between.NOTHING,
        "classes: {Loan: {}}",
        """
     rule branch when $i : Item() if (n > 1) break[other] then then[other] tenet.warn("other"); end
     rule any when Object() then end
     """);
    Commit commit = session.write(tx -> tx.execute("create Item(n = 3); create Loan()"));
    assertThat(commit.warnings()).containsExactly("other");
    assertThat(commit.fired()).extracting(Firing::rule).containsExactly("branch", "any", "any");
  }

  @ParameterizedTest
  @EnumSource
  void aRecursiveQueryFindsEveryDepth(Between kind) {
    open(
        kind,
        "",
        """
     declare Place thing : String within : String end
     query inside(String x, String y) Place(x, y;) or (Place(z, y;) and inside(x, z;)) end
     rule found when Alarm() inside(thing, "house";) then end
     """);
    run(
        "create Item(); create Place(thing = 'office', within = 'house'); create Place(thing = 'desk', within = 'office')");
    assertThat(run("create Alarm()")).hasSize(2);
    assertThat(run("create Place(thing = 'key', within = 'desk')")).hasSize(1);
  }

  @Test
  void aRuleThatFailsWhileTheDatabaseIsCreatedRefusesThat() {
    assertThatThrownBy(
            () ->
                open(
                    Between.NOTHING,
                    "",
                    "rule init when then insert(new Item()); end rule fail when Item() then throw new IllegalStateException(); end"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("Refused by fail");
  }
}
