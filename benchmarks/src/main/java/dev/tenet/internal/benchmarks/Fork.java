package dev.tenet.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Runs one side in a JVM of its own, so that none inherits another's compiled code or heap. */
public final class Fork {
  private static final String SAMPLE = "sample.txt";

  private Fork() {}

  static Sample run(Measure measure, Side side, Bench bench)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms4g",
                "-Xmx4g",
                "-XX:+AlwaysPreTouch",
                "-cp",
                System.getProperty("java.class.path"),
                Fork.class.getName(),
                measure.name(),
                side.name(),
                bench.folder().toString(),
                String.valueOf(bench.scale()))
            .inheritIO()
            .start();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(
          "the side " + side.name() + " of " + measure.name() + " failed");
    }
    return Sample.read(bench.folder().resolve(SAMPLE));
  }

  /**
   * Takes a measure, a side, a folder and a scale. This is also the class to run under a profiler.
   */
  public static void main(String[] arguments) throws Exception {
    Bench bench = new Bench(Path.of(arguments[2]), Double.parseDouble(arguments[3]));
    Sample sample = Main.measure(arguments[0]).side(arguments[1]).work().run(bench);
    sample.write(bench.folder().resolve(SAMPLE));
    if (sample.figures().isEmpty()) {
      return;
    }
    System.err.println(
        arguments[0]
            + " "
            + arguments[1]
            + ": "
            + sample.figures().entrySet().stream()
                .map(
                    figure ->
                        String.format(Locale.ROOT, "%s %.2f", figure.getKey(), figure.getValue()))
                .collect(joining(", ")));
  }
}
