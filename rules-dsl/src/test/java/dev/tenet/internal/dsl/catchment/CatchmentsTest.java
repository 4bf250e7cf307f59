package dev.tenet.internal.dsl.catchment;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.plan.Planner;
import dev.tenet.internal.dsl.plan.Shop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatchmentsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      limit > 0                                       | limit: SELF
      boss.boss.limit > 0                             | boss: SELF; boss: Holders SELF; limit: Holders Holders SELF
      old(boss).limit > 0                             | boss: SELF; limit: Holders SELF
      Order[name].total > 0                           | name: SELF; Order: Join SELF; code: Join SELF; total: Join SELF
      self.totalOf(name) > 0                          | name: SELF; Order: Join SELF; code: Join SELF; total: Join SELF
      self.totalOf(text(limit)) > 0                   | limit: SELF; Order: ALL; code: ALL; total: ALL
      first(o for o in Order if o.payer == self) != null | Order: Target SELF; payer: Target SELF
      count(Order) > limit                            | Order: ALL; limit: SELF
      all(o.total < limit for o in liked)             | liked: Element SELF; total: Member Holders SELF; limit: SELF
      any(o.total < limit for o in liked)             | liked: SELF; total: Holders SELF; limit: SELF
      """)
  void eachReadHasItsWayBack(String check, String watches) {
    assertThat(describe(of("constraints: {it: \"" + check + "\"}"))).isEqualTo(watches);
  }

  @Test
  void aTriggersParametersLeadToItsActivations() {
    assertThat(
            describe(
                of(
                    "triggers: {it: {params: {key: string, other: Order}, when: 'Order[key].total > other.weight', do: warn key}}")))
        .isEqualTo("Order: Argument; code: Argument; total: Argument; weight: ARGUMENT");
  }

  @Test
  void aSearchByAValueThatMayBeNullAlsoHearsOfNulls() {
    assertThat(
            describe(
                of(
                    "triggers: {it: {params: {who: Customer}, when: 'first(o for o in Order if o.code == who.name) == null', do: warn name}}")))
        .isEqualTo("name: ARGUMENT; Order: Join WhenNull ARGUMENT; code: Join WhenNull ARGUMENT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      not any(o.total > limit for o in liked)                      | true
      name == null or all(o.total < limit for o in liked)          | true
      count(o for o in liked if o.total - limit > 0) <= 2              | true
      2 > count(o for o in liked if o.total - limit > 0)               | true
      count(o for o in liked if o.total - limit > 0) == 0              | true
      count(o for o in liked if o.total - limit > 0) == 1              | false
      count(o for o in liked if o.total - limit > 0) >= 2              | false
      not all(o.total > limit for o in liked)                      | false
      all(o.total < limit for o in liked) implies name == null     | false
      all(o.total > old(o.total) + limit for o in liked)           | false
      """)
  void aCheckIsPairedOnlyIfLosingAMemberCannotBreakIt(String check, boolean paired) {
    assertThat(of("constraints: {it: \"" + check + "\"}").pairing() != null).isEqualTo(paired);
  }

  @Test
  void stagesPutInputsFirstAndCyclesTogether() {
    List<String> stages =
        new Catchments(
                Planner.plan(
                    Shop.with(
                        "derived:",
                        "  last: odd + base",
                        "  odd: {type: int, value: base + boss.even}",
                        "  even: {type: int, value: boss.odd}",
                        "  base: limit + 1")))
            .stages().stream()
                .map(stage -> stage.fields() + (stage.recursive() ? " recursive" : ""))
                .toList();
    assertThat(stages).containsSubsequence("[base]", "[odd, even] recursive", "[last]");
  }

  private static Catchment of(String rule) {
    SchemaModel schema =
        Shop.with(
            "methods: {totalOf: {params: {code: string}, returns: int, do: 'let key = code; return Order[key].total'}}",
            rule);
    return new Catchments(Planner.plan(schema)).of(schema.ruleNamed("Customer.it"));
  }

  private static String describe(Catchment catchment) {
    return catchment.watches().stream()
        .map(
            watch ->
                (watch.field() == null ? watch.type() : watch.field())
                    + ": "
                    + watch.reach().allWays(way -> true).stream()
                        .filter(way -> !(way instanceof Way.Same))
                        .map(
                            way ->
                                way instanceof Way.End
                                    ? way.toString()
                                    : way.getClass().getSimpleName())
                        .collect(joining(" ")))
        .distinct()
        .collect(joining("; "));
  }
}
