package dev.tenet.internal.benchmarks;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Compares Tenet with plain Drools on one DRL file and the same Java classes.
 *
 * @param rules the name of that file and of its schema
 * @param rounds how many are timed, after as many to warm up
 * @param facts makes new instances each time, since Drools changes them
 * @param answer checks the final facts, and sums them up
 */
record SameRules(
    String rules,
    int rounds,
    Function<Bench, List<Object>> facts,
    Function<List<Object>, String> answer) {
  private static final String HEAP = "heapBytes";

  Measure measure(String name, String what) {
    return Measure.of(
        name,
        (results, report) -> {
          report.beside(
              what,
              "ms",
              results.micros("tenet") / 1e3,
              "plain Drools",
              results.micros("drools") / 1e3);
          report.alone(what + ": heap in Tenet", results.median("tenet", HEAP) / 1e6, "MB");
          report.alone(what + ": heap in plain Drools", results.median("drools", HEAP) / 1e6, "MB");
        },
        new Side("tenet", bench -> sample(bench, RuleSession.inTenet(rules))),
        new Side("drools", bench -> sample(bench, RuleSession.inDrools(rules))));
  }

  private Sample sample(Bench bench, Supplier<RuleSession> sessions) {
    double[] micros = new double[Math.max(1, (int) (rounds * Math.min(1, bench.scale())))];
    for (int round = -micros.length; round < micros.length; round++) {
      try (RuleSession session = sessions.get()) {
        List<Object> input = facts.apply(bench);
        long start = System.nanoTime();
        session.run(input);
        micros[Math.max(0, round)] = Meter.secondsSince(start) * 1e6;
      }
    }
    long before = Meter.liveHeapBytes();
    try (RuleSession session = sessions.get()) {
      int firings = session.run(facts.apply(bench));
      long retained = Meter.liveHeapBytes() - before;
      List<Object> result = session.facts();
      return Sample.NONE
          .with(Meter.MICROS, Meter.percentile(micros, 0.5))
          .with(HEAP, (double) retained)
          .with("firings", firings)
          .answering(firings + " firings, " + result.size() + " facts, " + answer.apply(result));
    }
  }
}
