package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one run of one side has found.
 *
 * @param answer the state that it ended in, which all sides of a measure must share; empty if the
 *     side has checked itself
 */
record Sample(Map<String, Double> figures, String answer) {
  static final Sample NONE = new Sample(Map.of(), "");

  Sample with(String figure, double value) {
    Map<String, Double> more = new TreeMap<>(figures);
    more.put(figure, value);
    return new Sample(more, answer);
  }

  double micros() {
    return requireNonNull(figures.get(Meter.MICROS));
  }

  Sample answering(Object state) {
    return new Sample(figures, state.toString());
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of(answer));
    figures.forEach((name, value) -> lines.add(name + "=" + value));
    Files.write(file, lines);
  }

  static Sample read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    Sample sample = NONE.answering(lines.get(0));
    for (String line : lines.subList(1, lines.size())) {
      String[] parts = line.split("=", 2);
      sample = sample.with(parts[0], Double.parseDouble(parts[1]));
    }
    return sample;
  }
}
