package dev.tenet.internal.benchmarks;

import java.time.Duration;

/** A workflow of four steps: start, wait for a signal, call out, and record the result. */
interface Payments extends AutoCloseable {
  /** The outside world. */
  static String call(long number, Duration time) throws InterruptedException {
    if (!time.isZero()) {
      Thread.sleep(time.toMillis());
    }
    return "receipt-" + number;
  }

  /**
   * Starts a workflow and then signals it. It waits until each is durable, but not for the result.
   */
  void startAndApprove(int number);

  /** Returns once this many have a durable result. */
  void awaitFinished(int count);

  /** How many have the right result. */
  long paid();

  @Override
  void close();
}
