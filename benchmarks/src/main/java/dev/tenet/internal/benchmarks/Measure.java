package dev.tenet.internal.benchmarks;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Sides that do the same work, and how their figures are reported.
 *
 * @param preparations run once, before the sides, to fill the folder
 */
record Measure(
    String name, List<Side> preparations, List<Side> sides, BiConsumer<Results, Report> rows) {
  static Measure of(String name, BiConsumer<Results, Report> rows, Side... sides) {
    return new Measure(name, List.of(), List.of(sides), rows);
  }

  Measure after(Side... first) {
    return new Measure(name, List.of(first), sides, rows);
  }

  Side side(String sideName) {
    return Stream.concat(preparations.stream(), sides.stream())
        .filter(side -> side.name().equals(sideName))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " has no side '" + sideName + "'"));
  }
}
