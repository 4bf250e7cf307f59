package dev.tenet.own;

import static dev.tenet.own.Schemas.java;
import static dev.tenet.own.Schemas.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Revision;
import dev.tenet.SchemaException;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.own.Shop.Address;
import dev.tenet.own.Shop.Card;
import dev.tenet.own.Shop.Customer;
import dev.tenet.own.Shop.Everything;
import dev.tenet.own.Shop.Firm;
import dev.tenet.own.Shop.Order;
import dev.tenet.own.Shop.Status;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Currency;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaClassesTest {
  @TempDir Path folder;

  private Session open(String yaml) {
    return Tenet.builder(Schemas.load(folder, yaml)).directory(folder.resolve("db")).open();
  }

  @Test
  @SuppressWarnings("JavaUtilDate")
  void everyKindOfFieldComesBackAsItWasAfterReopening() {
    Everything all = new Everything();
    Customer ada = new Firm("Ada", "NO-1");
    all.flag = true;
    all.tiny = -128;
    all.small = 300;
    all.whole = Integer.MIN_VALUE;
    all.large = Long.MAX_VALUE;
    all.single = 0.1f;
    all.real = 1e-300;
    all.letter = '\u20ac';
    all.money = new BigDecimal("12.50");
    all.huge = BigInteger.TEN.pow(30);
    all.day = LocalDate.of(2026, 2, 28);
    all.time = LocalTime.of(9, 30);
    all.local = LocalDateTime.of(2026, 10, 25, 2, 30);
    all.zoned = all.local.atZone(ZoneId.of("Europe/Oslo")).withLaterOffsetAtOverlap();
    all.offset = all.zoned.toOffsetDateTime();
    all.instant = Instant.ofEpochSecond(5, 7);
    all.duration = Duration.ofMillis(1500);
    all.period = Period.of(1, 2, 3);
    all.month = YearMonth.of(2026, 5);
    all.weekday = DayOfWeek.FRIDAY;
    all.date = new Date(1234);
    all.currency = Currency.getInstance("NOK");
    all.bytes = new byte[] {0, -1};
    all.grid = new int[][] {{1, 2}, {}};
    all.note = Optional.of("n");
    all.tags = new TreeSet<>(List.of("b", "a"));
    all.statuses = EnumSet.of(Status.PAID);
    all.stops = new ArrayDeque<>(List.of(new Address("High", 1)));
    all.counts = Map.of(Status.NEW, List.of(1, 1));
    all.debts = Map.of(ada, BigDecimal.ONE);
    all.friends = Set.of(ada);
    all.payment = new Card("2", Optional.of(new Card("1", Optional.empty())));
    String yaml = "zone: Europe/Oslo\n" + java("Everything", "Firm");
    try (Session session = open(yaml)) {
      session.write(tx -> tx.insert(all));
      assertThat(
              query(
                  session,
                  "[[text(e.single), e.time, e.in_, text(e.weekday)] for e in Everything]"))
          .isEqualTo("[[0.1, 09:30, " + all.in + ", FRIDAY]]");
    }
    try (Session session = open(yaml)) {
      Everything back = session.read(tx -> tx.instances(Everything.class).get(0));
      assertThat(back).usingRecursiveComparison().ignoringFields("debts").isEqualTo(all);
      assertThat(back.debts)
          .containsOnly(Map.entry(back.friends.iterator().next(), BigDecimal.ONE));
      session.write(tx -> tx.update(back));
      assertThat(session.<List<Revision>>read(tx -> tx.history(1, "single", 9))).hasSizeLessThan(2);
    }
  }

  @Test
  void createGivesTheValuesThatNewWould() {
    try (Session session = open(java("Order", "Everything"))) {
      session.write(
          tx -> tx.execute("create Order(customer = create Customer()); create Everything()"));
      assertThat(
              query(
                  session,
                  "[[text(o.status), text(o.customer.level), text(o.discount)] for o in Order]"))
          .isEqualTo("[[NEW, 1, 0]]");
      assertThat(query(session, "[[e.letter, e.in_, e.id] for e in Everything]"))
          .isEqualTo("[[a, " + new Everything().in + ", null]]");
    }
  }

  @Test
  void eachFieldThatCannotBeStoredIsNamedWithAdvice() {
    assertThatThrownBy(() -> open(java("Hopeless")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(
            "schema.yaml:1:8",
            "Shop$Hopeless.anything cannot be stored: an Object may be anything",
            "declare the type that it has, or mark the field transient",
            "untyped cannot be stored: a plain List does not say what it holds",
            "java.io.InputStream is not a type that Tenet stores",
            "the key of a map cannot be",
            "extends java.lang.Exception");
    assertThatThrownBy(() -> open(java("Nothing")))
        .hasMessageContainingAll("there is no class dev.tenet.own.Shop.Nothing", "--classpath");
    assertThatThrownBy(
            () ->
                open(
                    java("Order")
                        + "classes: {Order: {attributes: {discount: string}}, Rush: {extends: Order}}"))
        .hasMessageContainingAll(
            "'discount' is int, as in its Java class", "only Java classes can extend it");
  }

  @Test
  void instancesAreCopiedInAndOut() {
    try (Session session = open(java("Order"))) {
      Order order = new Order(new Customer("Ada")).add("2.50", 4);
      session.write(tx -> tx.insert(order));
      order.setDiscount(5);
      Order copy = session.read(tx -> tx.all("Order").get(0).as(Order.class));
      assertThat(copy.getDiscount()).isZero();
      assertThat(copy.getLines().get(0).getOrder()).isSameAs(copy);

      copy.getLines().get(0).setQuantity(7);
      assertThat(query(session, "sum(Line.quantity)")).isEqualTo("4");
      session.write(tx -> tx.update(copy));
      assertThat(query(session, "[sum(Line.quantity), count(Order), count(Customer)]"))
          .isEqualTo("[7, 1, 1]");
    }
  }

  @Test
  void whatIsOnlyReferredToLastsAsLongAsThat() {
    try (Session session = open(java("Order"))) {
      Customer ada = new Customer("Ada");
      Order first = new Order(ada).add("1", 1).add("2", 1);
      Order second = new Order(ada);
      session.write(tx -> List.of(first, second).forEach(tx::insert));
      assertThat(session.<List<Customer>>read(tx -> tx.instances(Customer.class))).isEmpty();

      first.getLines().remove(0);
      session.write(tx -> tx.update(first));
      assertThat(query(session, "count(Line)")).isEqualTo("1");
      session.write(tx -> tx.delete(first));
      assertThat(query(session, "[count(Order), count(Line), count(Customer)]"))
          .isEqualTo("[1, 0, 1]");
      session.write(tx -> tx.insert(ada));
      session.write(tx -> tx.delete(second));
      assertThat(query(session, "[count(Order), count(Customer)]")).isEqualTo("[0, 1]");
    }
  }

  @Test
  void anUpdateLeavesOtherFactsAloneAndAKeyFindsItsObject() {
    String yaml = java("Order") + "classes: {Customer: {key: name}}";
    try (Session session = open(yaml)) {
      Customer ada = new Customer("Ada");
      Order order = new Order(ada);
      session.write(tx -> List.of(ada, order).forEach(tx::insert));
      session.write(tx -> tx.execute("Customer['Ada'].level = 3"));
      session.write(tx -> tx.update(order));
      assertThatThrownBy(() -> session.write(tx -> tx.update(new Order())))
          .hasMessageContaining("stands for no stored object");
    }
    try (Session session = open(yaml)) {
      session.write(tx -> tx.insert(new Order(new Customer("Ada"))));
      assertThat(query(session, "[o.customer.level for o in Order]")).isEqualTo("[3, 3]");
      assertThatThrownBy(() -> session.write(tx -> tx.insert(new Customer("Ada"))))
          .isInstanceOf(RefusedException.class);
    }
  }

  @Test
  void aValueThatDoesNotFitIsRefusedInEitherDirection() {
    try (Session session = open("zone: Europe/Oslo\n" + java("Everything"))) {
      assertThatThrownBy(
              () -> session.write(tx -> tx.execute("create Everything(whole = 3000000000)")))
          .hasMessageContaining("Everything.whole: 3000000000 does not fit the Java type Integer");
      assertThatThrownBy(
              () -> session.write(tx -> tx.execute("let e = create Everything(); e.time = 'noon'")))
          .hasMessageContaining("does not fit the Java type LocalTime");
      Everything skipped = new Everything();
      skipped.local = LocalDateTime.of(2026, 3, 29, 2, 30);
      Everything unlisted = new Everything();
      unlisted.friends = Set.of(new Firm("Ada", "1"));
      session.write(
          tx -> {
            assertThatThrownBy(() -> tx.insert(skipped))
                .hasMessageContaining("Everything.local: the clocks of Europe/Oslo skip");
            assertThatThrownBy(() -> tx.insert(unlisted))
                .hasMessageContaining(
                    "Shop$Firm is not a class of the schema; list it under 'java'");
          });
      assertThat(query(session, "count(Everything) + count(Customer)")).isEqualTo("0");
    }
  }

  @Test
  void yamlAddsRulesAndDerivesAField() {
    String yaml =
        java("Order")
            + """
        classes:
          Order:
            derived: {total: sum(l.price * l.quantity for l in lines)}
            constraints: {small: total <= 100}
        """;
    try (Session session = open(yaml)) {
      Order order = new Order().add("2.50", 4);
      assertThat(session.<Order>writeAndGet(tx -> tx.insert(order).as(Order.class)).getTotal())
          .isEqualTo("10.00");
      order.getLines().get(0).setQuantity(50);
      assertThatThrownBy(() -> session.write(tx -> tx.update(order)))
          .hasMessageContainingAll("Order.small", "quantity 4 -> 50");
    }
  }

  @Test
  void aCopyIsMaskedLikeAnyOtherRead() {
    String yaml =
        java("Customer")
            + "classes: {Customer: {rules: {hide: {on: read(name), do: value = 'hidden'}}}}";
    try (Session session = open(yaml)) {
      session.write(tx -> tx.insert(new Customer("Ada")));
      assertThat(session.<String>read(tx -> tx.instances(Customer.class).get(0).getName()))
          .isEqualTo("hidden");
    }
  }
}
