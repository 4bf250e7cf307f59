package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The samples of one measure. */
final class Results {
  private final Map<String, List<Sample>> bySide = new HashMap<>();
  private String answer = "";

  /** Fails if the side ended with another answer than those before it. */
  void add(String side, Sample sample) {
    if (!sample.answer().isEmpty()) {
      answer = answer.isEmpty() ? sample.answer() : answer;
      Meter.check("the answer of " + side, answer, sample.answer());
    }
    bySide.computeIfAbsent(side, unused -> new ArrayList<>()).add(sample);
  }

  double median(String side, String figure) {
    double[] sorted =
        requireNonNull(bySide.get(side)).stream()
            .mapToDouble(sample -> requireNonNull(sample.figures().get(figure)))
            .sorted()
            .toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  double micros(String side) {
    return median(side, Meter.MICROS);
  }
}
