package dev.tenet.internal.timers;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quartz.spi.ThreadPool;

/**
 * Quartz's one worker thread. It also runs a task after each idle second, timed by the monotonic
 * clock: a trigger could not do that, since setting the system clock back holds every trigger up.
 */
final class QuartzWorker implements ThreadPool {
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final String name;
  private final Runnable whenIdle;
  private final Consumer<Thread> starter;
  private @Nullable Runnable handedOver;
  private boolean stopped;

  QuartzWorker(String name, Runnable whenIdle, Consumer<Thread> starter) {
    this.starter = starter;
    this.name = name;
    this.whenIdle = whenIdle;
  }

  @Override
  public void initialize() {
    Thread thread = new Thread(this::work, name);
    thread.setDaemon(true);
    starter.accept(thread);
  }

  @Override
  public synchronized int blockForAvailableThreads() {
    while (handedOver != null && !stopped) {
      pause(IDLE_NANOS);
    }
    return 1;
  }

  @Override
  public synchronized boolean runInThread(Runnable job) {
    handedOver = job;
    notifyAll();
    return true;
  }

  @Override
  public synchronized void shutdown(boolean waitForJobsToComplete) {
    stopped = true;
    notifyAll();
  }

  @Override
  public int getPoolSize() {
    return 1;
  }

  @Override
  public void setInstanceId(String id) {}

  @Override
  public void setInstanceName(String name) {}

  private void work() {
    for (Runnable task = take(); task != null; task = take()) {
      try {
        task.run();
      } catch (Throwable unreported) {
        // Even reporting a failure has failed. The thread must live, or no deadline would be met.
      }
      // An interrupt that one wake leaves behind is not meant for the next.
      Thread.interrupted();
    }
  }

  private synchronized @Nullable Runnable take() {
    long start = System.nanoTime();
    long left = IDLE_NANOS;
    while (handedOver == null && !stopped && left > 0) {
      pause(left);
      left = IDLE_NANOS - (System.nanoTime() - start);
    }
    Runnable task = handedOver == null ? whenIdle : handedOver;
    handedOver = null;
    notifyAll();
    return stopped ? null : task;
  }

  private void pause(long nanos) {
    try {
      TimeUnit.NANOSECONDS.timedWait(this, nanos);
    } catch (InterruptedException ignored) {
      // Only shutdown ends these threads, and the caller checks for it.
    }
  }
}
