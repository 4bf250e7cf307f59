package dev.tenet.internal.benchmarks;

/** One party to a comparison. */
record Side(String name, Work work) {
  /** Sets up, warms up, measures, and checks its answers. */
  @FunctionalInterface
  interface Work {
    Sample run(Bench bench) throws Exception;
  }
}
