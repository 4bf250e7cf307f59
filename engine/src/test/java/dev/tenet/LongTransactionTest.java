package dev.tenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.testkit.VirtualClock;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongTransactionTest {
  private static final String SHELVES =
      """
      schema: shelves
      classes:
        Shelf:
          key: name
          attributes: {name: string, width: int, boards: {type: int, default: 0}, owner: string}
          constraints:
            whole: {check: boards % 2 == 0, mode: final}
          design:
            width: {ask: Width?, conditions: [{check: value >= 50, advice: [increase]}]}
          methods:
            add: {params: {n: int}, do: boards += n}
            assign: {params: {to: string}, do: owner = to}
            report: emit gone(boards = boards)
      """;

  private final VirtualClock clock = new VirtualClock(Instant.EPOCH);
  @TempDir Path folder;
  private Session session;

  @BeforeEach
  void create() {
    session = builder(SHELVES).open();
    session.write(tx -> tx.execute("create Shelf(name = 'a'); create Shelf(name = 'b')"));
  }

  @AfterEach
  void close() {
    session.close();
  }

  private Tenet.Builder builder(String schema) {
    return Tenet.builder(Schema.parse(schema)).directory(folder).clock(clock);
  }

  private Commit step(String statements) {
    return session.write(
        tx -> {
          tx.longTransaction("job").step();
          tx.execute(statements);
        });
  }

  private Optional<LongTransaction.Info> info() {
    return session.read(tx -> tx.longTransaction("job").info());
  }

  private Object query(String expression) {
    return session.read(tx -> tx.query(expression));
  }

  private Commit cancel() {
    return session.write(tx -> tx.longTransaction("job").cancel());
  }

  @Test
  void undoRecordsCallsAndRefusesOtherWrites() {
    session.write(
        tx -> {
          tx.longTransaction("job").step();
          Entity shelf = tx.find("Shelf", "a").orElseThrow();
          tx.undo(() -> shelf.call("add", -2));
          assertThat(shelf.get("boards")).isEqualTo(0L);
          assertThatThrownBy(() -> tx.undo(() -> shelf.set("boards", 8)))
              .hasMessageContaining("only methods can be called");
          assertThatThrownBy(() -> tx.undo(() -> shelf.call("add", "two")))
              .isInstanceOf(IllegalArgumentException.class);
          shelf.call("add", 6);
        });
    assertThat(info().orElseThrow().compensations()).isEqualTo(1);
    cancel();
    assertThat(query("Shelf['a'].boards")).isEqualTo(4L);
  }

  @Test
  void aTransactionIsAStepOfOneAndARefusedFirstStepBeginsNothing() {
    assertThatThrownBy(
            () ->
                session.write(
                    tx -> {
                      tx.longTransaction("job").step();
                      tx.longTransaction("other").step();
                    }))
        .hasMessageContaining("already a step of 'job'");
    assertThatThrownBy(() -> step("abort 'no'")).isInstanceOf(RefusedException.class);
    assertThat(info()).isEmpty();
    assertThatThrownBy(() -> session.write(tx -> tx.longTransaction("two\nlines")))
        .hasMessageContaining("control character");
    assertThatThrownBy(
            () ->
                session.read(
                    tx -> {
                      tx.longTransaction("job").step();
                      return null;
                    }))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aPendingCheckIsShownWithItsObjectAndPassedOverByVerify() {
    step("Shelf['a'].add(1); Shelf['b'].add(3)");
    session.write(tx -> tx.execute("Shelf['b'].add(1)"));
    assertThat(info().orElseThrow().checks())
        .extracting(check -> check.object() + " " + (check.message() == null))
        .containsExactly("Shelf['a'] false", "Shelf['b'] true");
    assertThat(
            session.<List<LongTransaction.Info>>read(
                tx -> tx.longTransactions(tx.find("Shelf", "b").orElseThrow(), 10)))
        .singleElement()
        .satisfies(open -> assertThat(open.checks()).hasSize(1));
    assertThat(query("count(violations())")).isEqualTo(1L);
    assertThat(session.verify()).isEmpty();
  }

  @Test
  void aRefusedCancelIsRetriedOrDiscardedAsAFailure() {
    step("Shelf['a'].add(1); undo Shelf['b'].add(2)");
    assertThatThrownBy(this::cancel).hasMessageContaining("Shelf.whole");
    Failure failure = session.read(tx -> tx.failures().get(0));
    assertThat(failure.message()).contains("cancelling 'job' was refused by Shelf.whole");
    session.write(tx -> tx.discard(failure.id()));
    assertThat(info().orElseThrow().failure()).isNull();

    assertThatThrownBy(this::cancel).isInstanceOf(RefusedException.class);
    assertThat(session.statistics().failures()).isEqualTo(1);
    session.write(
        tx -> {
          tx.execute("Shelf['a'].add(1)");
          tx.retry(tx.failures().get(0).id());
        });
    assertThat(info()).isEmpty();
    assertThat(query("Shelf['b'].boards")).isEqualTo(2L);
  }

  @Test
  void aWrongAnswerIsRefusedAndTheQuestionStays() {
    assertThat(step("solve Shelf['a']").warnings()).singleElement().asString().contains("Width?");
    long first = info().orElseThrow().questions().get(0).id();
    assertThatThrownBy(() -> session.write(tx -> tx.longTransaction("job").answer(first, "wide")))
        .isInstanceOf(RefusedException.class);
    session.write(tx -> tx.longTransaction("job").answer(first, 40));
    LongTransaction.Question next = info().orElseThrow().questions().get(0);
    assertThat(List.of(next.direction(), next.previous()))
        .containsExactly(Answers.Direction.INCREASE, 40L);
    assertThatThrownBy(() -> session.write(tx -> tx.longTransaction("job").answer(first, 60)))
        .hasMessageContaining("does not wait for an answer to question " + first);
    assertThatThrownBy(() -> session.write(tx -> tx.longTransaction("job").answer(next.id(), null)))
        .hasMessageContaining("no design");
    session.write(tx -> tx.longTransaction("job").answer(next.id(), "70"));
    assertThat(query("Shelf['a'].width")).isEqualTo(70L);
  }

  @Test
  void aCallOnADeletedObjectSeesItsLastValuesAfterARestart() {
    step("Shelf['a'].add(4); undo Shelf['a'].report()");
    session.write(tx -> tx.execute("delete Shelf['a']"));
    session.close();
    session = builder(SHELVES).open();
    assertThat(cancel().messages())
        .singleElement()
        .satisfies(message -> assertThat(message.fields()).containsEntry("boards", 4L));
  }

  @Test
  void checksCallsAndQuestionsFollowRenames() {
    step("Shelf['a'].add(1); undo Shelf['a'].add(-1); solve Shelf['b']");
    session.close();
    session =
        builder(
                SHELVES
                    .replace("  Shelf:", "  Rack:\n    renamedFrom: Shelf")
                    .replace("width: int", "span: {type: int, renamedFrom: width}")
                    .replace("width: {ask", "span: {ask"))
            .open();
    LongTransaction.Info open = info().orElseThrow();
    assertThat(open.checks()).extracting(LongTransaction.Check::rule).containsExactly("Rack.whole");
    session.write(tx -> tx.longTransaction("job").answer(open.questions().get(0).id(), 55));
    cancel();
    assertThat(query("[Rack['a'].boards, Rack['b'].span]")).isEqualTo(List.of(0L, 55L));
  }

  @Test
  void losingARecordedMethodMustBeAllowed() {
    step("undo Shelf['a'].report()");
    session.close();
    String without = SHELVES.replace("report: emit gone(boards = boards)", "");
    assertThatThrownBy(() -> builder(without).open()).hasMessageContaining("report");
    session = builder(without).allowDrop().open();
    assertThat(info().orElseThrow().compensations()).isZero();
  }

  @Test
  void forgetWarnsOfACallThatStillHoldsAValue() {
    session.write(tx -> tx.execute("Shelf['a'].owner = 'Lovelace'"));
    step("let s = Shelf['a']; undo s.assign(s.owner); s.owner = 'Hopper'");
    assertThat(session.write(tx -> tx.execute("let s = Shelf['a']; delete s; forget s")).warnings())
        .anyMatch(warning -> warning.contains("a compensating call of assign"));
  }
}
