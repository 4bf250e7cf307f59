package dev.tenet.internal.parity.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Two runs of one example, side by side. */
record Comparison(Run drools, Run tenet) {
  private static final int SHOWN = 6;
  private static final int LONGEST_TEXT = 200;

  /** Of the facts and of the firings, as multisets, after each transaction. */
  List<String> differences() {
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < drools.facts().size(); i++) {
      String when = "transaction " + (i + 1);
      differences.addAll(
          surplus(when + ", firing", drools.firings().get(i), tenet.firings().get(i)));
      differences.addAll(surplus(when + ", fact", drools.facts().get(i), tenet.facts().get(i)));
    }
    return differences;
  }

  boolean inTheSameOrder() {
    return drools.firings().equals(tenet.firings());
  }

  String summary() {
    return "%d firings, %d final facts"
        .formatted(
            drools.firings().stream().mapToInt(List::size).sum(),
            drools.facts().get(drools.facts().size() - 1).size());
  }

  private static List<String> surplus(String what, List<String> drools, List<String> tenet) {
    Map<String, Integer> counts = new TreeMap<>();
    drools.forEach(text -> counts.merge(text, -1, Integer::sum));
    tenet.forEach(text -> counts.merge(text, 1, Integer::sum));
    return counts.entrySet().stream()
        .filter(count -> count.getValue() != 0)
        .limit(SHOWN)
        .map(
            count ->
                "%s: %d more in %s: %s"
                    .formatted(
                        what,
                        Math.abs(count.getValue()),
                        count.getValue() > 0 ? "Tenet" : "Drools",
                        count
                            .getKey()
                            .substring(0, Math.min(LONGEST_TEXT, count.getKey().length()))))
        .toList();
  }
}
