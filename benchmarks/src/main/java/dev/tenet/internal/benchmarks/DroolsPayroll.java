package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.drools.model.DSL.declarationOf;
import static org.drools.model.DSL.execute;
import static org.drools.model.PatternDSL.betaIndexedBy;
import static org.drools.model.PatternDSL.pattern;
import static org.drools.model.PatternDSL.rule;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.drools.model.Index;
import org.drools.model.Rule;
import org.drools.model.Variable;
import org.drools.model.impl.ModelImpl;
import org.drools.modelcompiler.KieBaseBuilder;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.FactHandle;

/**
 * The pay policy as one Drools rule over resident facts. Both joins are hashed, and the employee
 * comes last, so that a change of wage meets one tuple. It has no transactions: a forbidden wage is
 * put back by hand.
 */
final class DroolsPayroll implements Wages.Payroll {
  private record Department(int number, int head) {}

  private record Manager(int number, BigDecimal wage) {}

  private static final class Employee {
    final int dept;
    BigDecimal wage = Wages.FIRST_WAGE;

    Employee(int dept) {
      this.dept = dept;
    }
  }

  private record Resident(Employee employee, FactHandle handle) {}

  private final KieSession session =
      KieBaseBuilder.createKieBaseFromModel(new ModelImpl().addRule(policy())).newKieSession();
  private final Map<Long, Resident> byNumber = new HashMap<>();

  DroolsPayroll(int employees) {
    for (int i = 0; i < employees; i++) {
      int dept = i / Wages.STAFF;
      if (i % Wages.STAFF == 0) {
        session.insert(new Manager(dept, Wages.HEAD_WAGE));
        session.insert(new Department(dept, dept));
      }
      Employee employee = new Employee(dept);
      byNumber.put((long) i, new Resident(employee, session.insert(employee)));
    }
    session.fireAllRules();
  }

  private static Rule policy() {
    Variable<Department> dept = declarationOf(Department.class);
    Variable<Manager> head = declarationOf(Manager.class);
    Variable<Employee> employee = declarationOf(Employee.class);
    return rule("payPolicy")
        .build(
            pattern(dept),
            pattern(head)
                .expr(
                    "heads",
                    dept,
                    (m, d) -> m.number() == d.head(),
                    betaIndexedBy(
                        int.class,
                        Index.ConstraintType.EQUAL,
                        0,
                        Manager::number,
                        Department::head,
                        int.class)),
            pattern(employee)
                .expr(
                    "works in",
                    dept,
                    (e, d) -> e.dept == d.number(),
                    betaIndexedBy(
                        int.class,
                        Index.ConstraintType.EQUAL,
                        1,
                        e -> e.dept,
                        Department::number,
                        int.class))
                .expr("earns too much", head, (e, m) -> e.wage.compareTo(m.wage()) >= 0),
            execute(() -> {}));
  }

  @Override
  public boolean change(long number, BigDecimal wage) {
    Resident resident = requireNonNull(byNumber.get(number));
    BigDecimal before = resident.employee().wage;
    boolean allowed = set(resident, wage);
    if (!allowed) {
      set(resident, before);
    }
    return allowed;
  }

  private boolean set(Resident resident, BigDecimal wage) {
    resident.employee().wage = wage;
    session.update(resident.handle(), resident.employee());
    return session.fireAllRules() == 0;
  }

  @Override
  public BigDecimal total() {
    return byNumber.values().stream()
        .map(resident -> resident.employee().wage)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  @Override
  public void close() {
    session.dispose();
  }
}
