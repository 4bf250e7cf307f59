package dev.tenet.internal.json;

import static java.util.Objects.requireNonNull;

import dev.tenet.RuleInfo;
import dev.tenet.Schema;
import dev.tenet.Transaction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rules of a database. */
public final class Catalog {
  private Catalog() {}

  /** The schema's catalog, with the status that each rule now has for the whole database. */
  public static List<RuleInfo> inForce(Schema schema, Transaction tx) {
    Map<String, String> statuses = new HashMap<>();
    for (Object record : (List<?>) requireNonNull(tx.query("rules()"))) {
      Map<?, ?> rule = (Map<?, ?>) record;
      statuses.putIfAbsent(String.valueOf(rule.get("name")), String.valueOf(rule.get("status")));
    }
    return schema.catalog().stream()
        .map(rule -> withStatus(rule, statuses.getOrDefault(rule.name(), rule.status())))
        .toList();
  }

  private static RuleInfo withStatus(RuleInfo rule, String status) {
    return new RuleInfo(
        rule.name(),
        rule.kind(),
        rule.owner(),
        rule.salience(),
        rule.agendaGroup(),
        rule.run(),
        status,
        rule.text(),
        rule.location(),
        rule.catchment(),
        rule.effects(),
        rule.triggers());
  }
}
