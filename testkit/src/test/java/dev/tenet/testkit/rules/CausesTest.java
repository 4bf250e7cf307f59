package dev.tenet.testkit.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.ObjectRef;
import dev.tenet.RefusedException;
import dev.tenet.Step;
import dev.tenet.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CausesTest extends EngineFixture {
  @BeforeEach
  void order() {
    open(builder(Orders.SCHEMA));
    run(Orders.FIRST_ORDER);
  }

  @Test
  void aRefusalGoesFromTheWriteThroughRepairsAndDerivedValues() {
    RefusedException refused = refusal("first(Line).quantity = 11");
    assertThat(texts(refused.causes()))
        .containsExactly(
            "Line#3.quantity 4 -> 11",
            "Line.inPairs ran its repair on Line#3",
            "Line#3.quantity 11 -> 12",
            "Line#3.amount 110 -> 120",
            "Order[1].total 110 -> 120",
            "Customer['Ada'].balance 110 -> 120");
    assertThat(refused.causes().get(2))
        .isEqualTo(
            new Step.Change(
                Step.Change.Kind.ASSIGNED,
                new ObjectRef("Line", 3, "Line#3"),
                "quantity",
                11L,
                12L,
                "Line.inPairs"));
    assertThat(refused.failedPart()).isEmpty();
    assertThat(refused.getMessage())
        .isEqualTo(
            """
        Refused by Customer.withinCredit (schema.yaml:11): balance <= limit is false for Customer['Ada']
          balance <= limit    balance = 120, limit = 100
          because Line#3.quantity 4 -> 11 set off Line.inPairs on Line#3, which set Line#3.quantity 11 -> 12, which changed Line#3.amount, which changed Order[1].total, which changed Customer['Ada'].balance
        Nothing was saved.""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Order[1].number = 0                          | number > 0          | {number=0}
      create Line(order = Order[1], quantity = 50) | l.quantity < 50     | {l=Line#4, l.quantity=50}
      first(Line).price = 13                       | not (l.price == 13) | {l=Line#3, l.price=13}
      """)
  void aCompoundCheckNamesItsFalsePart(String write, String part, String values) {
    RefusedException refused = refusal(write);
    assertThat(refused.failedPart().orElseThrow().check()).isEqualTo(part);
    assertThat(refused.failedPart().orElseThrow().values()).hasToString(values);
    assertThat(refused.getMessage()).contains("the part that fails: " + part);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Order[9].total > 0 and n > 1 and n > 2 | n > 1
      if n == 0 then true else n > 5         | n > 5
      not (n == 0 or n == 1)                 | not (n == 1)
      n > 0 and n not in [1]                 | n not in [1]
      n > 5 or n < 0                         |
      """)
  void unknownIsNotTheFalsePartAndAnOrHasNone(String check, String part) {

    RefusedException refused =
        refusal(() -> session.write(tx -> tx.require("mine", check, Map.of("n", 1))));
    assertThat(refused.failedPart().map(Violation.Part::check))
        .isEqualTo(Optional.ofNullable(part));
  }

  @Test
  void aTraceShowsWhatFiredAndChangedAndThenTheSeparateActions() {
    List<Step> trace =
        session.writeAndGet(
            tx -> {
              List<Step> steps = tx.trace();
              tx.execute(
                  "activate first(Customer).chase(50); attempt { first(Line).quantity = 7; abort 'no' }; first(Line).quantity = 5");
              return steps;
            });
    assertThat(texts(trace))
        .containsSubsequence(
            "activated Customer.chase on Customer['Ada'], with the deadline 2026-01-03T00:00:00Z",
            "Line#3.quantity 4 -> 5",
            "Line.inPairs ran its repair on Line#3",
            "Line#3.quantity 5 -> 6",
            "Customer['Ada'].balance 50 -> 60",
            "Customer.chase fired on Customer['Ada']",
            "Customer.chase ran on Customer['Ada'], in its own transaction",
            "Customer['Ada'].limit 100 -> 101",
            "emitted chased(name = 'Ada')")
        .noneMatch(text -> text.contains("-> 7") || text.contains("$"))
        .doesNotHaveDuplicates();
  }

  @Test
  void aRefusedTraceShowsHowFarItGotAndALongOneIsCounted() {
    List<List<Step>> traces = new ArrayList<>();
    refusal(
        () ->
            session.dryRun(
                tx -> {
                  traces.add(tx.trace());
                  tx.execute("for i in range(0, 10005) { emit ping() }; abort 'no'");
                }));
    assertThat(traces.get(0)).hasSize(10_001).endsWith(new Step.Omitted(5));
  }
}
