package dev.tenet.internal.dsl.catalog;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Warns of rules that write the same attribute, where only the breaking of a tie says which value
 * stays.
 */
record ConflictWarnings(RuleGraph graph, UpdateTables tables) {
  List<Warning> find(List<Rule> rules) {
    List<Warning> warnings = new ArrayList<>();
    for (Rule later : rules) {
      Set<String> named = new HashSet<>();
      for (Rule earlier : rules.subList(0, rules.indexOf(later))) {
        for (StatementEffects.Deed deed :
            canTie(earlier, later) ? graph.action(later) : List.<StatementEffects.Deed>of()) {
          if (graph.action(earlier).stream().anyMatch(other -> clash(earlier, other, later, deed))
              && named.add(deed.update().member())) {
            warnings.add(
                Warning.of(
                    later,
                    earlier
                        + " and "
                        + later
                        + " both write "
                        + deed.update().target()
                        + ", and both have priority "
                        + later.settings().priority(),
                    "if both run, the later one's value stays; give the other a higher 'priority'"));
          }
        }
      }
    }
    return warnings;
  }

  private boolean canTie(Rule a, Rule b) {
    boolean overrides = a.name().equals(b.name()) && a.owner().overlaps(b.owner());
    // Rules of an acknowledged cycle are meant to write over each other.
    if (a.settings().priority() != b.settings().priority()
        || overrides
        || a.isTask()
        || b.isTask()
        || RuleGraph.isTimed(a)
        || RuleGraph.isTimed(b)
        || agenda(a) != agenda(b)
        || (a.settings().allowCycle() && b.settings().allowCycle())) {
      return false;
    }
    // Different events are served in the order in which they occur.
    return !RuleGraph.hasEvent(a)
        || !RuleGraph.hasEvent(b)
        || kinds(a).stream().anyMatch(kind -> kind.isOfTransaction() && kinds(b).contains(kind))
        || (!Collections.disjoint(kinds(a), kinds(b))
            && tables.of(a).keySet().stream()
                .anyMatch(
                    one ->
                        tables.of(b).keySet().stream()
                            .anyMatch(other -> one.canBe(other) || other.canBe(one))));
  }

  private static List<EventKind> kinds(Rule rule) {
    return requireNonNull(((Reaction) rule).body().on()).singles().stream()
        .map(EventPattern.Single::kind)
        .toList();
  }

  private static Coupling agenda(Rule rule) {
    return rule instanceof Reaction reaction ? reaction.options().run() : rule.mode();
  }

  private static boolean clash(
      Rule a, StatementEffects.Deed first, Rule b, StatementEffects.Deed second) {
    Stmt.Write one = first.write();
    Stmt.Write other = second.write();
    if (one == null
        || other == null
        || !first.update().canBe(second.update())
        || (adjusts(one) && adjusts(other))
        || (first.constant() != null && first.constant().equals(second.constant()))) {
      return false;
    }
    Map<String, Object> demands = RuleGraph.demands(b);
    return !first.onSelf()
        || !second.onSelf()
        || RuleGraph.demands(a).entrySet().stream()
            .allMatch(
                demand ->
                    demands
                        .getOrDefault(demand.getKey(), demand.getValue())
                        .equals(demand.getValue()));
  }

  /** Writes with {@code +=} and {@code -=} give the same result in any order. */
  private static boolean adjusts(Stmt.Write write) {
    return write.mode() != Stmt.Mode.SET
        || (write.value() instanceof Expr.Apply sum
            && (sum.op() == Op.ADD || sum.op() == Op.SUBTRACT)
            && sum.type() != Scalar.STRING
            && sum.argument(0).equals(new Expr.Read(write.target(), write.field())));
  }
}
