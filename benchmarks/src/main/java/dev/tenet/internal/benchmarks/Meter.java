package dev.tenet.internal.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes times and sizes. */
final class Meter {
  static final String MICROS = "micros";

  private Meter() {}

  /**
   * Runs steps numbered from 0. The time is the mean of those after the warm-up, so it includes
   * garbage collection.
   */
  static Sample steps(int warmUp, int timed, IntConsumer step) {
    repeat(0, warmUp, step);
    return each(timed, () -> repeat(warmUp, warmUp + timed, step));
  }

  static void repeat(int from, int to, IntConsumer step) {
    for (int i = from; i < to; i++) {
      step.accept(i);
    }
  }

  /** Times work of {@code count} steps. Processor time and allocation are those of this thread. */
  static Sample each(int count, Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = threads.getCurrentThreadAllocatedBytes();
    long cpu = threads.getCurrentThreadCpuTime();
    long start = System.nanoTime();
    work.run();
    return Sample.NONE
        .with(MICROS, secondsSince(start) * 1e6 / count)
        .with("cpuMicros", (threads.getCurrentThreadCpuTime() - cpu) / 1e3 / count)
        .with("allocated", (double) (threads.getCurrentThreadAllocatedBytes() - bytes) / count);
  }

  static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  static long liveHeapBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  static double percentile(double[] values, double fraction) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) Math.ceil(fraction * sorted.length) - 1];
  }

  /** A number below the bound that looks random, and is the same on every side. */
  static int pick(long step, int bound) {
    return new SplittableRandom(step).nextInt(bound);
  }

  static void check(String what, Object expected, @Nullable Object actual) {
    if (!expected.equals(actual)) {
      throw new IllegalStateException(what + " is " + actual + ", but should be " + expected);
    }
  }

  /** Has several threads take the steps between them. */
  static void share(int threads, int from, int to, IntConsumer step) {
    AtomicInteger next = new AtomicInteger(from);
    Runnable taker =
        () -> {
          for (int i = next.getAndIncrement(); i < to; i = next.getAndIncrement()) {
            step.accept(i);
          }
        };
    List<CompletableFuture<Void>> others =
        IntStream.range(1, threads)
            .mapToObj(i -> CompletableFuture.runAsync(taker, task -> new Thread(task).start()))
            .toList();
    taker.run();
    others.forEach(CompletableFuture::join);
  }

  /** How long work takes, less the pauses for garbage collection. */
  static double millisButForCollections(Runnable work) {
    long collecting = collectorMillis();
    long start = System.nanoTime();
    work.run();
    return secondsSince(start) * 1e3 - (collectorMillis() - collecting);
  }

  private static long collectorMillis() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }
}
