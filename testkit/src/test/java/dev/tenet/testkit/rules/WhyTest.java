package dev.tenet.testkit.rules;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Explanation;
import dev.tenet.SchemaException;
import dev.tenet.Waiting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WhyTest extends EngineFixture {
  @BeforeEach
  void order() {
    open(builder(Orders.SCHEMA));
    run(Orders.FIRST_ORDER);
  }

  private Explanation why(String expression) {
    return session.read(tx -> tx.why(expression, Map.of()));
  }

  private static String outline(Explanation node) {
    return node.name()
        + "="
        + node.value()
        + (node.inputs().isEmpty()
            ? ""
            : node.inputs().stream().map(WhyTest::outline).collect(joining(" ", "(", ")")));
  }

  private static long size(Explanation node) {
    return 1 + node.inputs().stream().mapToLong(WhyTest::size).sum();
  }

  @Test
  void aDerivedValueIsTheTreeOfItsInputs() {
    Explanation balance = why("Customer['Ada'].balance");
    assertThat(outline(balance))
        .isEqualTo(
            "Customer['Ada'].balance=40(Customer['Ada'].orders=[Order[1]] Order[1].paid=false "
                + "Order[1].total=40(Order[1].lines=[Line#3] Line#3.amount=40(Line#3.price=10 Line#3.quantity=4)))");
    assertThat(balance.definition()).isEqualTo("sum(o.total for o in orders if not o.paid)");
    assertThat(balance.location().line()).isEqualTo(8);
    assertThat(balance.complete()).isTrue();
  }

  @Test
  void anyExpressionCanBeAskedAboutAndNothingIsMasked() {
    assertThat(query("first(Customer).limit")).isNull();
    assertThat(outline(why("first(Customer).limit - 1")))
        .isEqualTo("first(Customer).limit - 1=99(Customer['Ada'].limit=100)");
    assertThat(outline(why("Customer['Bob'].balance"))).isEqualTo("Customer['Bob'].balance=null");
    assertThatThrownBy(() -> why("create Order()")).isInstanceOf(SchemaException.class);
  }

  @Test
  void inputsAreFollowedIntoMethodsTheirOverridesAndFunctions() {
    run("create Gift(order = Order[1], quantity = 0)");
    assertThat(why("Order[1].gross").inputs())
        .extracting(Explanation::name)
        .containsExactly("Order[1].lines", "Line#3.quantity", "Line#3.amount", "Gift#4.price");
  }

  @Test
  void anErrorIsShownWithTheInputsThatLedToIt() {
    run("create Customer(name = 'Bob')");
    Explanation average = why("Customer['Bob'].average");
    assertThat(average.error()).contains("zero");
    assertThat(average.inputs())
        .extracting(Explanation::attribute)
        .containsExactly("balance", "orders");
  }

  @Test
  void aHugeCollectionIsCutAndWhatAFilterLeavesOutHidesNothing() {
    run(
        "for n in range(2, 2000) { create Order(number = n, customer = first(Customer), paid = n < 1999) }");
    List<Explanation> inputs = why("first(Customer).balance").inputs();
    assertThat(inputs.get(0).omittedElements()).isEqualTo(1_989);
    assertThat(inputs)
        .extracting(Explanation::name)
        .endsWith("Order[1].total", "Order[1999].paid", "Order[1999].total")
        .hasSize(5);

    run(
        "for o in Order { o.paid = false; if o.number < 30 { for i in range(0, 50) { create Line(order = o, quantity = 0) } } }");
    Explanation all = why("first(Customer).balance");
    assertThat(all.complete()).isFalse();
    assertThat(size(all)).isBetween(400L, 600L);
  }

  @Test
  void anObjectSaysWhatEachOfItsTriggersWaitsFor() {
    run(
        "let c = first(Customer); activate c.chase(50); activate c.idle(); c.limit = 99; suspend Customer.idle");
    List<Waiting> waiting = session.read(tx -> tx.waiting(tx.all("Customer").get(0), 10));
    assertThat(waiting)
        .extracting(
            each ->
                each.waitsFor()
                    + each.arguments()
                    + each.values()
                    + each.occurrences()
                    + each.status()
                    + each.deadline())
        .containsExactly(
            "when balance > over within 2d{over=50}{balance=40}0enforced2026-01-03T00:00:00Z",
            "on changed(limit) then changed(name){}{}1suspendednull");
  }

  @Test
  void allThatWaitsComesInDueOrderAPageAtATime() {
    int count = LONG ? 1_000_000 : 1_000;
    run("activate first(Customer).idle(); Order[1].sendAt = now() + 3d");
    session.write(
        tx ->
            tx.execute(
                "for i in range(0, n) { activate first(Customer).chase(50) }", Map.of("n", count)));
    run("create Order(number = 2, sendAt = now() + 1d)");
    List<String> rules = new ArrayList<>();
    Set<String> cursors = new HashSet<>();
    for (List<Waiting> page = page("");
        !page.isEmpty();
        page = page(page.get(page.size() - 1).cursor())) {
      page.forEach(
          each -> {
            rules.add(each.rule());
            cursors.add(each.cursor());
          });
    }
    assertThat(cursors).hasSize(count + 3);
    assertThat(rules)
        .hasSize(count + 3)
        .startsWith("Order.send", "Customer.chase")
        .endsWith("Customer.chase", "Order.send", "Customer.idle");

    String first = page("").get(0).cursor();
    run("delete Order[2]");
    assertThat(page(first)).isEqualTo(page(""));
    assertThatThrownBy(() -> page("nonsense")).hasMessageContaining("not a cursor");
  }

  private List<Waiting> page(String after) {
    return session.read(tx -> tx.waiting(after, 77));
  }
}
