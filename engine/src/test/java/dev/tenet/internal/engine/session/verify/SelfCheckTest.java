package dev.tenet.internal.engine.session.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.engine.session.Insides;
import dev.tenet.internal.engine.state.objects.Instance;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelfCheckTest {
  private static final Schema SHOP =
      Schema.parse(
          """
      schema: shop
      classes:
        Customer:
          key: name
          attributes:
            name: string
            limit: {type: int, default: 10}
            orders: {type: set<Order>, inverse: customer}
            card: {type: Card, inverse: holder}
          derived:
            balance: sum(o.total for o in orders if o.total > 0)
          constraints:
            withinCredit: balance <= limit
            raised: limit > old(limit) ?? 0
          rules:
            poor: {when: limit < 7, do: warn name}
        Card:
          attributes: {holder: Customer}
        Order:
          attributes: {customer: Customer, total: int, code: string}
          constraints:
            coded: {unique: [code], where: total > 0}
      constraints:
        staffed: count(Card) > 1
      """);

  private final Session session = Tenet.builder(SHOP).open();

  @BeforeEach
  void fill() {
    session.write(
        tx ->
            tx.execute(
                """
        let ada = create Customer(name = 'Ada')
        create Order(customer = ada, total = 4, code = 'a')
        create Order(customer = ada, total = 2, code = 'b')
        ignore staffed
        """));
  }

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void aSoundDatabaseHasNoDifferences() {
    assertThat(differences()).isEmpty();
  }

  @Test
  void anIgnoredConstraintMayBeBroken() {
    session.write(tx -> tx.execute("ignore Customer.withinCredit; first(Order).total = 100"));
    assertThat(differences()).isEmpty();
  }

  @Test
  void aStaleDerivedValueIsNamed() {
    put(1, "balance", 5L);
    assertThat(differences())
        .containsExactly("Customer['Ada'].balance is 5, but its definition gives 6");
  }

  @Test
  void aBrokenConstraintAndAnUnseenConditionAreNamed() {
    put(1, "limit", 3L);
    assertThat(differences())
        .containsExactlyInAnyOrder(
            "Customer['Ada'] breaks Customer.withinCredit: balance <= limit",
            "the condition of Customer.poor on Customer['Ada'] is true, but was last seen not true");
  }

  @Test
  void aStaleIndexIsNamed() {
    prefill(1, "name", "Bob");
    assertThat(differences())
        .containsExactly(
            "the index on [name] of Customer, under 'Ada', should not have [Customer['Bob']]",
            "the index on [name] of Customer, under 'Bob', lacks [Customer['Bob']]");
  }

  @Test
  void aStaleAggregateAndListOfReferrersAreNamed() {
    prefill(2, "customer", null);
    assertThat(differences())
        .contains(
            "the list of who refers to Customer['Ada'] through 'customer' should not have [Order#2]",
            "Customer['Ada'].orders has Order#2, but Order#2.customer lacks Customer['Ada']");
    Insides.of(
        session,
        tx -> {
          Instance order = tx.objects().byId(3);
          order.prefill(tx.objects().plan().aggregates().get(0).term(), 9L);
          return order;
        });
    assertThat(differences())
        .contains("the running sum over Order for Customer['Ada'] is 6, but a recount gives 13");
  }

  @Test
  void aOneSidedRelationshipIsNamed() {
    session.write(tx -> tx.execute("ignore staffed; create Card(holder = Customer['Ada'])"));
    put(1, "card", null);
    assertThat(differences())
        .containsExactly(
            "Card#4.holder has Customer['Ada'], but Customer['Ada'].card lacks Card#4");
  }

  @Test
  void sharedValuesAndMissingOnesAreNamed() {
    put(3, "code", "a");
    put(1, "limit", null);
    assertThat(differences())
        .containsExactlyInAnyOrder(
            "Customer['Ada'] breaks Customer.limit.required",
            "Order#2 breaks Order.coded: unique [code] where total > 0",
            "Order#3 breaks Order.coded: unique [code] where total > 0");
  }

  @Test
  void neitherALowLimitOnStepsNorAMissingFunctionNorVanishedObjectsAreDifferences(
      @TempDir Path folder) {
    Schema schema =
        Schema.parse(
            """
     functions: {rate: {returns: int}}
     classes:
       Visit: {transient: true}
       Item:
         attributes: {a: int}
         derived: {rated: a * rate(), others: "count(i for i in Item if i.a == a and i != self)"}
         constraints: {sane: rated >= others, seen: count(Visit) > 0}
     """);
    try (Session writer =
        Tenet.builder(schema).directory(folder).function("rate", arguments -> 1L).open()) {
      writer.write(
          tx -> tx.execute("create Visit(); for i in range(0, 100) { create Item(a = i) }"));
    }
    try (Session reader = Tenet.builder(folder).readOnly().maxSteps(50).open()) {
      assertThat(reader.verify()).isEmpty();
    }
  }

  private List<String> differences() {
    return Insides.of(session, SelfCheck::differences);
  }

  /** Writes behind the back of the rules. */
  private void put(long id, String name, Object value) {
    Insides.of(
        session,
        tx -> {
          Instance object = tx.objects().byId(id);
          tx.objects().put(object, field(object, name), value);
          return object;
        });
  }

  /** Writes behind the back of the indexes too. */
  private void prefill(long id, String name, Object value) {
    Instance object = Insides.of(session, tx -> tx.objects().byId(id));
    object.prefill(field(object, name), value);
  }

  private static Field field(Instance object, String name) {
    return ((Property) object.type().member(name)).field();
  }
}
