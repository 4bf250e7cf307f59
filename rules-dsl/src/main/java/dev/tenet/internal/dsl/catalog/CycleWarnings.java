package dev.tenet.internal.dsl.catalog;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Warns of rules that can trigger each other without end. */
record CycleWarnings(RuleGraph graph) {
  /** One warning for each rule that is on a cycle and not yet named by an earlier one. */
  List<Warning> find(List<Rule> rules) {
    List<Warning> warnings = new ArrayList<>();
    Set<Rule> named = new HashSet<>();
    for (Rule rule : rules) {
      List<RuleGraph.Link> cycle = named.contains(rule) ? List.of() : shortestCycle(rule);
      if (!cycle.isEmpty()) {
        cycle.forEach(link -> named.add(link.to()));
        warnings.add(
            Warning.of(
                rule,
                cycle.size() == 1
                    ? rule + " can trigger itself in a cycle, by " + cycle.get(0).by()
                    : "rules can trigger each other in a cycle: "
                        + rule
                        + cycle.stream()
                            .map(link -> " -> " + link.to() + " (by " + link.by() + ")")
                            .collect(joining()),
                "a cycle that does not end is refused as 'loop'; if this one ends, say so with 'allowCycle: true'"));
      }
    }
    return warnings;
  }

  private List<RuleGraph.Link> shortestCycle(Rule start) {
    Map<Rule, RuleGraph.Link> reachedBy = new HashMap<>();
    Deque<Rule> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty() && !reachedBy.containsKey(start)) {
      for (RuleGraph.Link link : graph.from(open.poll())) {
        if (link.runsAway()
            && !link.to().settings().allowCycle()
            && reachedBy.putIfAbsent(link.to(), link) == null) {
          open.add(link.to());
        }
      }
    }
    Deque<RuleGraph.Link> cycle = new ArrayDeque<>();
    for (RuleGraph.Link link = reachedBy.get(start);
        link != null;
        link = link.from() == start ? null : reachedBy.get(link.from())) {
      cycle.push(link);
    }
    return List.copyOf(cycle);
  }
}
