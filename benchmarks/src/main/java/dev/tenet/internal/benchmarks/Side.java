package dev.tenet.internal.benchmarks;

/**
 * One party to a comparison.
 *
 * @param repeated false for one that is slow and whose figure another run would not change much
 */
record Side(String name, Work work, boolean repeated) {
  Side(String name, Work work) {
    this(name, work, true);
  }

  static Side once(String name, Work work) {
    return new Side(name, work, false);
  }

  /** Sets up, warms up, measures, and checks its answers. */
  @FunctionalInterface
  interface Work {
    Sample run(Bench bench) throws Exception;
  }
}
