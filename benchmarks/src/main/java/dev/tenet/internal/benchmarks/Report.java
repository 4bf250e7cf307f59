package dev.tenet.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The Markdown tables of docs/performance.md. */
final class Report {
  private final List<String> peers = table("Measure", "Tenet", "Peer", "Its figure", "Speed-up");
  private final List<String> growth = table("Measure", "Small", "Large", "Time ratio");
  private final List<String> others = table("Measure", "Result");

  /** Tenet's time and a peer's. */
  void beside(String what, String unit, double tenet, String peer, double theirs) {
    peers.add(row(what, figure(tenet, unit), peer, figure(theirs, unit), times(theirs / tenet)));
  }

  /** The time of one write in the sides "small" and "large". */
  void growth(String what, Results results) {
    growth(what, results.micros("small"), results.micros("large"));
  }

  void growth(String what, double small, double large) {
    growth.add(row(what, figure(small, "µs"), figure(large, "µs"), times(large / small)));
  }

  void alone(String what, double value, String unit) {
    others.add(row(what, figure(value, unit)));
  }

  @Override
  public String toString() {
    return Stream.of(peers, growth, others)
        .filter(lines -> lines.size() > 2)
        .map(lines -> String.join("\n", lines))
        .collect(joining("\n\n"));
  }

  private static List<String> table(String... headings) {
    return new ArrayList<>(List.of(row(headings), "|---".repeat(headings.length) + "|"));
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  private static String times(double ratio) {
    return rounded(ratio) + "x";
  }

  private static String figure(double value, String unit) {
    return rounded(value) + " " + unit;
  }

  private static String rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
