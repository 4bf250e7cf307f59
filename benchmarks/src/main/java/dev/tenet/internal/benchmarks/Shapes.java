package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.tenet.Session;
import java.util.List;

/** One write in each {@link Shape}, at two sizes. */
final class Shapes {
  static final Measure MEASURE =
      Measure.of(
          "shapes",
          (results, report) -> {
            List<Shape> shapes = Shape.all();
            for (int i = 0; i < shapes.size(); i++) {
              report.growth(
                  shapes.get(i).name(),
                  results.median("both", "small" + i),
                  results.median("both", "large" + i));
            }
          },
          new Side("both", Shapes::run));

  private static final int WRITES = 3_000;

  private Shapes() {}

  /**
   * The sizes take turns in one JVM, and the better of two rounds counts, so that neither is timed
   * cold.
   */
  private static Sample run(Bench bench) {
    Sample sample = Sample.NONE;
    List<Shape> shapes = Shape.all();
    for (int i = 0; i < shapes.size(); i++) {
      Shape shape = shapes.get(i);
      int size = bench.scaled(5_000);
      try (Session small = shape.open(size);
          Session large = shape.open(10 * size)) {
        double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
        for (int turn = 0; turn < 4; turn++) {
          Session session = turn % 2 == 0 ? small : large;
          int objects = turn % 2 == 0 ? size : 10 * size;
          Sample timed =
              Meter.steps(
                  0, bench.scaled(WRITES), step -> session.write(shape.step(step, objects)));
          least[turn % 2] =
              Math.min(least[turn % 2], requireNonNull(timed.figures().get(Meter.MICROS)));
        }
        sample = sample.with("small" + i, least[0]).with("large" + i, least[1]);
      }
    }
    return sample;
  }
}
