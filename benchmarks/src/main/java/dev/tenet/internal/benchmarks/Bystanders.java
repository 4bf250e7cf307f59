package dev.tenet.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.util.Map;
import java.util.stream.IntStream;

/** A write beside rules and activations that have nothing to do with it. */
final class Bystanders {
  static final Measure MEASURE =
      Measure.of(
          "unrelated",
          (results, report) ->
              report.growth(
                  "A write: alone, and beside 1M unrelated activations and 1,000 unrelated rules",
                  results),
          new Side("small", bench -> write(bench, 0, 0)),
          new Side("large", bench -> write(bench, bench.scaled(1_000), bench.scaled(1_000_000))));

  private static final int ACCOUNTS = 10_000;

  /** The write fires a rule, so that the size of the rule base has its chance to matter. */
  private static final String SCHEMA =
      """
      schema: bystanders
      classes:
        Account:
          key: number
          attributes:
            number: int
            balance: {type: int, default: 0}
            changes: {type: int, default: 0}
            level: {type: int, default: 0}
          constraints:
            covered: balance >= 0
          triggers:
            alert: {params: {above: int}, when: level > above, do: level = 0}
          rules:
            count: {on: changed(balance), do: changes += 1}
      """;

  private Bystanders() {}

  private static Sample write(Bench bench, int rules, int activations) {
    String unrelated =
        IntStream.range(0, rules)
            .mapToObj(
                i ->
                    "      level%d: {on: changed(level), when: level == %<d, do: warn 'level'}\n"
                        .formatted(i))
            .collect(joining());
    try (Session session = Tenet.builder(Schema.parse(SCHEMA + unrelated)).open()) {
      Databases.fill(session, ACCOUNTS, (tx, i) -> tx.create("Account", Map.of("number", i)));
      Databases.fill(
          session,
          activations,
          (tx, i) -> Databases.find(tx, "Account", i % ACCOUNTS).activate("alert", i));
      int writes = bench.scaled(200_000);
      return Meter.steps(
              writes,
              writes,
              i ->
                  session.write(
                      tx ->
                          Databases.find(tx, "Account", Meter.pick(i, ACCOUNTS))
                              .set("balance", i + 1)))
          .answering(Databases.ask(session, "[sum(Account.balance), sum(Account.changes)]"));
    }
  }
}
