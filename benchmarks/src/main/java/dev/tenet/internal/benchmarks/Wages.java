package dev.tenet.internal.benchmarks;

import dev.tenet.Entity;
import dev.tenet.RefusedException;
import dev.tenet.Session;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.IntFunction;

/** One wage changed under the pay policy: everyone earns less than the head of their department. */
final class Wages {
  static final int STAFF = 100;
  static final BigDecimal FIRST_WAGE = BigDecimal.valueOf(500);
  static final BigDecimal HEAD_WAGE = BigDecimal.valueOf(1_000);

  static final Measure MEASURE =
      Measure.of(
          "wage",
          (results, report) ->
              report.beside(
                  "One wage changed, 1M employees",
                  "µs",
                  results.micros("tenet"),
                  "plain Drools",
                  results.micros("drools")),
          new Side("tenet", bench -> change(bench, TenetPayroll::new)),
          new Side("drools", bench -> change(bench, DroolsPayroll::new)));

  /** Employees, numbered from 0, in departments of {@link #STAFF}. */
  interface Payroll extends AutoCloseable {
    /** False if the policy forbids it, and then nothing has changed. */
    boolean change(long employee, BigDecimal wage);

    BigDecimal total();

    @Override
    void close();
  }

  private Wages() {}

  private static Sample change(Bench bench, IntFunction<Payroll> open) {
    int employees = bench.scaled(1_000_000);
    int changes = bench.scaled(300_000);
    try (Payroll payroll = open.apply(employees)) {
      return Meter.steps(
              changes,
              changes,
              i -> {
                boolean allowed = i % 10_000 != 0;
                Meter.check(
                    "the acceptance of a wage",
                    allowed,
                    payroll.change(
                        Meter.pick(i, employees),
                        allowed ? BigDecimal.valueOf(i % 997) : HEAD_WAGE));
              })
          .answering(payroll.total());
    }
  }

  private static final class TenetPayroll implements Payroll {
    private final Session session = Databases.builder("pay").open();

    TenetPayroll(int employees) {
      for (int from = 0; from < employees; from += STAFF) {
        int first = from;
        session.write(
            tx -> {
              Entity head = tx.create("Manager", Map.of("number", -1 - first, "wage", HEAD_WAGE));
              Entity dept = tx.create("Department", Map.of("head", head));
              Meter.repeat(
                  first,
                  Math.min(employees, first + STAFF),
                  i ->
                      tx.create("Employee", Map.of("number", i, "wage", FIRST_WAGE, "dept", dept)));
            });
      }
    }

    @Override
    public boolean change(long employee, BigDecimal wage) {
      try {
        session.write(tx -> Databases.find(tx, "Employee", employee).set("wage", wage));
        return true;
      } catch (RefusedException refused) {
        return false;
      }
    }

    @Override
    public BigDecimal total() {
      return (BigDecimal) Databases.ask(session, "sum(e.wage for e in Employee if e.number >= 0)");
    }

    @Override
    public void close() {
      session.close();
    }
  }
}
