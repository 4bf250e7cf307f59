package dev.tenet.internal.engine.api.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.ClassInfo;
import dev.tenet.RuleInfo;
import dev.tenet.Schema;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CatalogTest {
  private static final Schema ORDERS =
      Schema.parse(
          """
      enums: {Tier: [basic, gold]}
      views: {Gold: {of: Customer, where: tier == 'gold'}}
      classes:
        Named: {abstract: true, key: name, attributes: {name: string}}
        Customer:
          extends: Named
          attributes: {limit: {type: int, default: 0}, tier: Tier, orders: {type: set<Order>, inverse: customer}}
          derived: {balance: sum(orders.total)}
          methods: {raise: {params: {by: int}, do: limit += by}}
          constraints: {credit: {check: balance <= limit, mode: deferred, priority: 5}}
          triggers: {bonus: {params: {over: int}, when: balance > over, do: self.raise(1)}}
        Order:
          attributes: {customer: {type: Customer, onDelete: cascade}, total: int, note: string}
      rules:
        purge: {on: every(1d), do: delete Customer}
      """);

  @Test
  void thePayPolicyHasItsSixUpdatesAndNoUnrelatedOne() {
    Schema pay =
        Schema.parse(
            """
        classes:
          Employee:
            attributes: {name: string, age: int, wage: decimal, dept: Department}
            constraints: {payPolicy: wage < dept.head.wage}
          Manager: {extends: Employee, attributes: {manages: {type: Department, inverse: head}}}
          Department: {attributes: {title: string, head: Manager, staff: {type: set<Employee>, inverse: dept}}}
        """);
    assertThat(rows(pay.catalog().get(0)))
        .containsExactly(
            "update Employee.wage -> [self]",
            "update Employee.dept -> [self]",
            "update Department.staff -> [self.staff]",
            "update Department.head -> [self.staff]",
            "update Manager.manages -> [self.manages.staff]",
            "update Manager.wage -> [self.manages.staff]",
            "create Employee -> [self]");
  }

  @Test
  void aDerivedAttributeIsFollowedDownToItsInputs() {
    RuleInfo credit = rule("Customer.credit");
    assertThat(List.of(credit.name(), credit.kind(), credit.salience(), credit.agendaGroup()))
        .isEqualTo(List.of("Customer.credit", "constraint", 5, "deferred"));
    assertThat(rows(credit))
        .containsExactlyInAnyOrder(
            "create Order -> [self.customer]",
            "delete Order -> [self.customer]",
            "update Order.customer -> [self.customer]",
            "update Customer.orders -> [self]",
            "update Order.total -> [self.customer]",
            "update Customer.limit -> [self]",
            "create Customer -> [self]");
  }

  @Test
  void recursionAndLookUpsArePutIntoWords() {
    Schema parts =
        Schema.parse(
            """
        classes:
          Rate: {key: code, attributes: {code: string, value: int}}
          Part:
            attributes: {code: string, parent: Part}
            derived: {depth: "(parent.depth ?? 0) + 1"}
            constraints: {shallow: "depth < Rate[code].value"}
        """);
    assertThat(rows(parts.catalog().get(0)))
        .contains("update Rate.value -> [each Part with code = self.code]")
        .anySatisfy(
            row ->
                assertThat(row)
                    .startsWith("update Part.parent -> [self, each Part with parent = self, ")
                    .endsWith(", ...]"));
  }

  @Test
  void theEffectsOfSolveIncludeTheEntriesOfRelatedObjects() {
    Schema pistons =
        Schema.parse(
            """
        classes:
          Cylinder: {attributes: {dia: int}, design: {dia: {generate: {from: 1, to: 9}}}}
          Piston:
            attributes: {cyl: Cylinder, head: int}
            design: {head: {calculate: cyl.dia, increase: [increase cyl.dia]}}
            rules: {fit: {on: created, do: solve self}}
        """);
    assertThat(pistons.catalog().get(0).effects())
        .map(Object::toString)
        .containsExactlyInAnyOrder("update Piston.head", "update Cylinder.dia");
  }

  @Test
  void effectsGoThroughMethodsAndDeletionAndGiveTheGraph() {
    RuleInfo bonus = rule("Customer.bonus");
    assertThat(bonus.effects())
        .map(Object::toString)
        .containsExactly("call Customer.raise", "update Customer.limit");
    assertThat(bonus.triggers())
        .containsExactly(
            new RuleInfo.Link(
                "Customer.credit", List.of(new RuleInfo.Update("update", "Customer.limit"))));
    RuleInfo purge = rule("purge");
    assertThat(purge.owner()).isNull();
    assertThat(purge.run()).isEqualTo("separate");
    assertThat(purge.effects())
        .map(Object::toString)
        .containsExactly("delete Customer", "delete Order", "update Customer.orders");
    assertThat(purge.triggers())
        .map(RuleInfo.Link::rule)
        .containsExactlyInAnyOrder("Customer.credit", "Customer.bonus");
  }

  @Test
  void aClassIsDescribedWithWhatItInherits() {
    assertThat(ORDERS.describe("Customer"))
        .isEqualTo(
            new ClassInfo(
                "Customer",
                List.of("Named"),
                false,
                false,
                List.of("name"),
                List.of(
                    new ClassInfo.Attribute("name", "Named", "string", true, true, null, List.of()),
                    new ClassInfo.Attribute(
                        "limit", "Customer", "int", true, false, null, List.of()),
                    new ClassInfo.Attribute(
                        "tier", "Customer", "Tier", false, false, null, List.of("basic", "gold")),
                    new ClassInfo.Attribute(
                        "orders", "Customer", "set<Order>", false, false, "customer", List.of())),
                List.of(new ClassInfo.Derived("balance", "Customer", "int")),
                List.of(new ClassInfo.Signature("raise", "Customer", Map.of("by", "int"), null)),
                List.of(
                    new ClassInfo.Signature("bonus", "Customer", Map.of("over", "int"), null))));
    assertThat(ORDERS.views()).containsExactly("Gold");
    assertThatThrownBy(() -> ORDERS.describe("Custmer"))
        .hasMessage("there is no class 'Custmer'; did you mean 'Customer'?");
  }

  private static RuleInfo rule(String name) {
    return ORDERS.catalog().get(ORDERS.rules().indexOf(name));
  }

  private static List<String> rows(RuleInfo rule) {
    return rule.catchment().stream().map(row -> row.update() + " -> " + row.objects()).toList();
  }
}
