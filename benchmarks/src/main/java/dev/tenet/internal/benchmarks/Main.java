package dev.tenet.internal.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Runs measures from the repository's root. Tables go to standard output, and each run's figures to
 * standard error.
 */
public final class Main {
  static final List<Measure> MEASURES =
      List.of(
          Orders.IN_MEMORY,
          Orders.DURABLE,
          Orders.WRITERS,
          SharedOrders.THROUGHPUT,
          SharedOrders.LATENCY,
          Partitioned.STREAM,
          Partitioned.NODES,
          Wages.MEASURE,
          Seating.SMALL,
          Seating.LARGE,
          Selling.MEASURE,
          LongTransactions.MEASURE,
          Opening.MEASURE,
          SchemaChanges.MEASURE,
          Growth.SIZE,
          Growth.AGGREGATE,
          Growth.BOOKING,
          Growth.COUNT,
          Bystanders.MEASURE,
          Orders.HEAP,
          Deadlines.MEASURE,
          Orders.CHECKPOINT,
          Workflows.INSTANT,
          Workflows.SLOW,
          Backlog.TAKING,
          Backlog.HANDOVER,
          Midnight.MEASURE,
          Shapes.MEASURE,
          Queries.MEASURE,
          Queries.LONG_READ,
          Domino.MEASURE,
          Startup.MEASURE);

  /** Not the system's temporary folder, which may be in memory. */
  private static final Path DATA = Path.of("benchmarks", "target");

  private final List<Measure> chosen = new ArrayList<>();
  private int runs = 3;
  private double scale = 1;

  private Main(Iterator<String> arguments) {
    while (arguments.hasNext()) {
      String word = arguments.next();
      switch (word) {
        case "--runs" -> runs = (int) Math.ceil(positive(word, arguments));
        case "--scale" -> scale = positive(word, arguments);
        default -> chosen.add(measure(word));
      }
    }
  }

  private static double positive(String option, Iterator<String> arguments) {
    String value = arguments.hasNext() ? arguments.next() : "";
    if (!value.matches("\\d*\\.?\\d+") || Double.parseDouble(value) == 0) {
      throw new IllegalArgumentException(option + " needs a positive number");
    }
    return Double.parseDouble(value);
  }

  static Measure measure(String name) {
    return MEASURES.stream()
        .filter(measure -> measure.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no measure '" + name + "'"));
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Main main;
    try {
      main = new Main(List.of(arguments).iterator());
    } catch (IllegalArgumentException e) {
      System.err.println(
          e.getMessage()
              + "\nusage: benchmarks/run [--runs N] [--scale FRACTION] [MEASURE...]\nmeasures: "
              + MEASURES.stream().map(Measure::name).collect(joining(" ")));
      System.exit(2);
      return;
    }
    new PrintStream(System.out, true, StandardCharsets.UTF_8).println(main.run());
  }

  private String run() throws IOException, InterruptedException {
    Report report = new Report();
    for (Measure measure : chosen.isEmpty() ? MEASURES : chosen) {
      Bench bench =
          new Bench(
              Files.createTempDirectory(Files.createDirectories(DATA), measure.name()), scale);
      try {
        measure.rows().accept(sample(measure, bench), report);
      } finally {
        Folders.delete(bench.folder());
      }
    }
    return "Java %s, %d processors, %s, median of %d%s.\n\n%s"
        .formatted(
            System.getProperty("java.version"),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            runs,
            scale == 1 ? "" : ", at " + scale + " times the sizes named",
            report);
  }

  /** The sides take turns, so that a slow spell of the machine does not fall on one alone. */
  private Results sample(Measure measure, Bench bench) throws IOException, InterruptedException {
    for (Side preparation : measure.preparations()) {
      Fork.run(measure, preparation, bench);
    }
    Results results = new Results();
    for (int run = 0; run < runs; run++) {
      for (Side side : measure.sides()) {
        results.add(side.name(), Fork.run(measure, side, bench));
      }
    }
    return results;
  }
}
