package dev.tenet.internal.engine.session.workers;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/** Makes the threads of the handlers. What is handed to them is bounded by {@link Workers}. */
final class Pools {
  private static final int FIRST_JAVA_WITH_VIRTUAL_THREADS = 21;

  private Pools() {}

  static ExecutorService threadForEachCall() {
    if (Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
      try {
        return (ExecutorService)
            Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("this Java has virtual threads, but makes none", e);
      }
    }
    AtomicLong count = new AtomicLong();
    return Executors.newCachedThreadPool(
        work -> {
          Thread thread = new Thread(work, "tenet-task-" + count.incrementAndGet());
          thread.setDaemon(true);
          return thread;
        });
  }
}
