package dev.tenet.own;

import static dev.tenet.own.Schemas.fired;
import static dev.tenet.own.Schemas.java;
import static dev.tenet.own.Schemas.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Typed;
import dev.tenet.own.Shop.Coupon;
import dev.tenet.own.Shop.Customer;
import dev.tenet.own.Shop.Lamp;
import dev.tenet.own.Shop.Link;
import dev.tenet.own.Shop.Order;
import dev.tenet.own.Shop.Status;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrlOnJavaClassesTest {
  @TempDir Path folder;

  private Session open(String yaml, String drl) {
    return Tenet.builder(Schemas.load(folder, yaml, drl)).directory(folder.resolve("db")).open();
  }

  @Test
  void aPlainSetterIsStoredButMakesNoNewMatch() {
    String drl =
        """
        rule quiet when $o : Order(discount < 3) then $o.setDiscount($o.getDiscount() + 1); $o.getCustomer().setLevel(9); end
        rule loud when $o : Order(status == Status.PAID, discount < 150) then modify($o) { setDiscount($o.getDiscount() + 1) } end
        rule rich when Customer(level == 9) then end
        """;
    try (Session session = open(java("Order"), drl)) {
      assertThat(fired(session, "create Order(customer = create Customer())"))
          .containsExactly("quiet");
      assertThat(query(session, "[sum(Order.discount), sum(Customer.level)]")).isEqualTo("[1, 9]");
      assertThat(fired(session, "first(Order).status = 'PAID'"))
          .filteredOn("loud"::equals)
          .hasSizeGreaterThan(140);
      assertThat(query(session, "sum(Order.discount)")).isEqualTo("150");
    }
  }

  @Test
  void aRefusalUndoesWhatAConsequenceDidToInstances() {
    String yaml = java("Order") + "classes: {Customer: {constraints: {modest: level < 5}}}";
    String drl =
        """
        rule promote when $o : Order(status == Status.PAID) then $o.add("1", 1); $o.getCustomer().setLevel($o.getDiscount()); insert(new Customer("new")); end
        rule crash when $o : Order(status == Status.SHIPPED) then $o.getCustomer().setLevel(4); $o.setCustomer(null); throw new IllegalStateException("no"); end
        rule look when $o : Order(coupon != null) then tenet.warn($o.getCustomer().getLevel() + " " + $o.getLines().size()); end
        """;
    try (Session session = open(yaml, drl)) {
      session.write(tx -> tx.insert(new Order(new Customer("Ada"))));
      assertThatThrownBy(
              () -> fired(session, "let o = first(Order); o.discount = 7; o.status = 'PAID'"))
          .hasMessageContainingAll("Customer.modest", "promote");
      assertThatThrownBy(() -> fired(session, "first(Order).status = 'SHIPPED'"))
          .hasMessageContainingAll("crash", "IllegalStateException: no");
      assertThat(session.write(tx -> tx.execute("first(Order).coupon = {code = 'x'}")).warnings())
          .containsExactly("1 0");
      assertThat(query(session, "count(Customer)")).isEqualTo("1");
    }
  }

  @Test
  void aChangeFarDownAChainIsStoredAndUndone() {
    String drl =
        """
        rule far when $l : Link(value > 0) then $l.last().value += $l.value; if ($l.value == 13) { tenet.abort("unlucky"); } end
        """;
    Link first = new Link();
    for (int i = 0; i < 20_000; i++) {
      Link longer = new Link();
      longer.next = first;
      first = longer;
    }
    Link head = first;
    try (Session session = open(java("Link"), drl)) {
      long id = session.writeAndGet(tx -> tx.insert(head).id());
      assertThatThrownBy(() -> session.write(tx -> tx.byId(id).orElseThrow().set("value", 13)))
          .hasMessageContaining("unlucky");
      session.write(tx -> tx.byId(id).orElseThrow().set("value", 2));
      assertThat(query(session, "[l.value for l in Link if l.next == null]")).isEqualTo("[2]");
    }
  }

  @Test
  void aConstraintSeesPlainSettersAndPaths() {
    String drl =
        """
        rule "Discounts follow the level" @constraint when Order(discount > customer.level * 10) then end
        rule generous when $o : Order(status == Status.PAID) then $o.setDiscount(50); end
        """;
    try (Session session = open(java("Order"), drl)) {
      fired(session, "create Order(customer = create Customer(level = 2), discount = 15)");
      assertThatThrownBy(() -> fired(session, "first(Order).status = 'PAID'"))
          .hasMessageContaining("Discounts follow the level");
      assertThatThrownBy(() -> fired(session, "first(Customer).level = 1"))
          .hasMessageContaining("Discounts follow the level");
      assertThat(fired(session, "first(Customer).level = 5; first(Order).status = 'PAID'"))
          .containsExactly("generous");
    }
  }

  @Test
  void aRetractedFactStaysStoredWhileAnotherRefersToIt() {
    String drl =
        """
        rule drop when $c : Customer(level == 0) then delete($c); end
        rule orphan when $o : Order($c : customer) not Customer(this == $c) then tenet.warn($c.getName()); end
        """;
    try (Session session = open(java("Order"), drl)) {
      fired(
          session,
          "create Order(customer = create Customer(name = 'Ada')); create Customer(name = 'Bo')");
      assertThat(session.write(tx -> tx.execute("for c in Customer { c.level = 0 }")).warnings())
          .containsExactly("Ada");
    }
    try (Session session = open(java("Order"), drl)) {
      assertThat(query(session, "Customer.name")).isEqualTo("[Ada]");
      assertThat(fired(session, "first(Customer).level = 1; first(Customer).level = 0")).isEmpty();
      fired(session, "delete first(Order)");
      assertThat(query(session, "count(Customer)")).isEqualTo("0");
    }
  }

  @Test
  void recordsAndValuesAreFacts() {
    String drl =
        """
        rule use when $c : Coupon(off > 5) $o : Order(coupon == null) then modify($o) { setCoupon($c) } insert("used"); insert(7); end
        rule seen when String(this == "used") $n : Number() Order($off : coupon!.off) then tenet.warn($n + " " + $off); end
        """;
    try (Session session = open(java("Order"), drl)) {
      assertThat(
              session
                  .write(
                      tx ->
                          List.of(new Order(), new Coupon("x", BigDecimal.TEN), "used")
                              .forEach(tx::insert))
                  .warnings())
          .containsExactly("7 10");
      assertThat(session.write(tx -> tx.execute("first(Coupon).off = 20")).warnings())
          .containsExactly("7 20");
      assertThat(session.<List<String>>read(tx -> tx.instances(String.class)))
          .containsExactly("used");
    }
  }

  @Test
  void aBeanThatAnnouncesItsChangesNeedsNoUpdate() {
    String drl =
        """
        declare Lamp @propertyChangeSupport end
        rule on when $l : Lamp(lit == false) then $l.setLit(true); end
        rule lit when Lamp(lit == true) then end
        """;
    try (Session session = open(java("Lamp"), drl)) {
      assertThat(fired(session, tx -> tx.insert(new Lamp(false)))).containsExactly("on", "lit");
    }
  }

  @Test
  void yamlAndJavaClassesMeetInOneRule() {
    String yaml =
        java("Order")
            + """
        classes:
          Invoice:
            attributes: {order: Order, status: Status}
          Order:
            derived: {total: sum(l.price * l.quantity for l in lines)}
            methods: {pay: "status = 'PAID'"}
            tasks: {ship: {params: {speed: int}}}
        """;
    String drl =
        """
        rule bill when $o : Order(total > 5) not Invoice(order == $o)
        then tenet.create(Invoice.class, java.util.Map.of("order", $o, "status", Status.NEW)); end
        rule pay when Invoice(status == Status.NEW, $o : order)
        then $o.setDiscount(3); tenet.entity($o).call("pay"); tenet.warn($o.getStatus() + " " + tenet.entity($o).get("discount")); end
        rule ship agenda-group "separate" when $o : Order($s : status == Status.PAID)
        then tenet.entity($o).start("ship", $s.ordinal()); modify($o) { setStatus(Status.SHIPPED) } end
        """;
    try (Session session = open(yaml, drl)) {
      assertThat(session.write(tx -> tx.insert(new Order().add("3", 2))).warnings())
          .containsExactly("PAID 3");
      assertThat(query(session, "[text(first(Order).status), text(count(tasks()))]"))
          .isEqualTo("[SHIPPED, 1]");
      assertThat(session.<String>read(tx -> tx.history(1, "discount", 1).get(0).change().rule()))
          .isEqualTo("pay");
    }
  }

  @Test
  void queriesTakeAndGiveTheApplicationsValues() {
    String drl = "query of(Customer $c, Status $s) $o : Order(customer == $c, status == $s) end";
    try (Session session = open(java("Order"), drl)) {
      Customer ada = new Customer("Ada");
      session.write(tx -> List.of(new Order(ada), new Order()).forEach(tx::insert));
      assertThat(
              session.<List<String>>read(
                  tx ->
                      tx.drlQuery("of", ada, Status.NEW).stream()
                          .map(
                              row ->
                                  Typed.value(row.get("$o"), Order.class).getCustomer().getName())
                          .toList()))
          .containsExactly("Ada");
    }
  }

  @Test
  void aClassThatIsNotListedIsAnErrorThatSaysHowToListIt() {
    assertThatThrownBy(
            () ->
                open(
                    java("Order"),
                    "import dev.tenet.own.Shop.Link\nrule a when Link() then insert(new dev.tenet.own.Shop.Lamp(true)); end"))
        .hasMessageContainingAll(
            "rules.drl:2:13",
            "add it with 'java: [dev.tenet.own.Shop.Link]'",
            "java: [dev.tenet.own.Shop.Lamp]");
    assertThatThrownBy(() -> open(java("Order"), "rule a when Ordr() then end"))
        .hasMessageContainingAll("'Ordr' is not a class", "did you mean 'Order'?");
  }

  @Test
  void anUpdateThatNamesNoPropertyMatchesEveryRuleAgain() {
    String drl =
        """
     rule grow when $o : Order(lines.size() < 2) then modify($o) { add("1", 1) } end
     rule seen salience 1 when Order(discount == 0) then end
     """;
    try (Session session = open(java("Order"), drl)) {
      Order order = new Order();
      assertThat(fired(session, tx -> tx.insert(order)))
          .containsExactly("seen", "grow", "seen", "grow", "seen");
      assertThat(fired(session, tx -> tx.update(tx.instances(Order.class).get(0))))
          .containsExactly("seen");
    }
  }
}
