package dev.tenet.internal.parity.random;

import java.util.Map;
import java.util.TreeMap;

/** Counts what has happened, to show that a run was not trivial. */
public record Tally(Map<String, Integer> counts) {
  Tally() {
    this(new TreeMap<>());
  }

  public void add(String what) {
    counts.merge(what, 1, Integer::sum);
  }
}
