package dev.tenet.internal.dsl.plan;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Trees;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      sum(orders.total)                                          | SUM REFERRERS
      max(o.total for o in liked)                                | MAX ELEMENTS
      count(Big)                                                 | SUM EXTENT
      count(o for o in Big if o.payer == self)                   | SUM REFERRERS
      any(o.payer == self and o.total > 3 for o in Order)        | ANY REFERRERS
      all(o.total < limit for o in orders)                       | ALL REFERRERS
      sum(boss.orders.total)                                     | SUM REFERRERS
      avg(orders.total)                                          | SUM REFERRERS, SUM REFERRERS
      sum(o.total for o in Order if o.code == name)              | SUM GROUP
      count(o for o in Big if o.code == name and o.payer == boss) | SUM GROUP
      any(o.total > limit for o in Order if o.code == name)      | ''
      count(orders)                                              | ''
      all(o.total < limit for o in liked)                        | ''
      sum(p.weight for o in orders for p in o.payer.liked)       | ''
      first(orders)                                              | ''
      """)
  void aFoldKeepsARunningResultIfEachMemberCanCarryItsOwnTerm(String value, String aggregates) {
    assertThat(
            derived(value).aggregates().stream()
                .map(each -> each.op() + " " + each.source())
                .collect(joining(", ")))
        .isEqualTo(aggregates);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      o.code == name                        | code
      name == o.code and o.total > 1        | code
      o.total == 3 and o.code == name       | code
      not (o.code != name or o.total > 1)   | code
      o.shout == name                       | shout
      lower(o.code) == name                 | HIDDEN
      o.total + 1 == limit                  | HIDDEN
      o.code == name or o.total > 1         | ""
      o.code != name                        | ""
      o.code == o.customer.name             | ""
      o.share == limit                      | ""
      o.total == 7 % limit                  | ""
      """)
  void anEqualityNarrowsAClassUnlessItIsOptionalOrCanFail(String filter, String searched) {
    assertThat(
            derived("distinct(o for o in Order if " + filter + ")").searches().stream()
                .map(
                    search ->
                        search.field().kind() == Field.Kind.HIDDEN
                            ? "HIDDEN"
                            : search.field().name())
                .collect(joining()))
        .isEqualTo(searched);
  }

  @Test
  void aSearchForReferrersNeedsNoIndex() {
    Plan plan = derived("[o for o in Order if o.payer == self]");
    assertThat(plan.searches()).isEmpty();
    assertThat(
            plan.derivations().stream()
                .flatMap(each -> Trees.flatten(each.formula().value()).stream()))
        .hasAtLeastOneElementOfType(Expr.Matching.class)
        .doesNotHaveAnyElementsOfTypes(Expr.Extent.class);
  }

  @Test
  void aValueIsStoredAllTheSameIfItRecursesOrItsPastIsNeeded() {
    SchemaModel schema =
        Shop.with(
            "derived:",
            "  plain: {stored: false, value: limit + 1}",
            "  deep: {stored: false, value: '(boss.deep ?? 0) + 1'}",
            "  past: {stored: false, value: limit + 2}",
            "  heard: {stored: false, value: limit + 3}",
            "constraints: {grows: past >= old(past)}",
            "rules: {tell: {on: changed(heard), do: warn name}}");
    Plan plan = Planner.plan(schema);
    assertThat(schema.fields().stream().filter(field -> !plan.isStored(field)).map(Field::name))
        .containsExactly("plain");
  }

  @Test
  void thePlanAsWrittenRewritesNothing() {
    Plan written = derived("sum(o.total for o in Order if o.code == name)").asWritten();
    assertThat(written.searches()).isEmpty();
    assertThat(written.derivations())
        .hasSize(3)
        .allMatch(each -> each.formula().equals(each.declared().formula()));
  }

  private static Plan derived(String value) {
    return Planner.plan(Shop.with("derived: {it: \"" + value + "\"}"));
  }
}
