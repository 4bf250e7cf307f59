package dev.tenet.internal.persistence.base;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Threads that do not keep the JVM alive, and waits that an interrupt does not end. */
public final class Threads {
  private Threads() {}

  public static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Makes the threads of one pool, and can wait for them to end. */
  public static final class Crew implements ThreadFactory {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private final String name;
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

    public Crew(String name) {
      this.name = name;
    }

    @Override
    public Thread newThread(Runnable task) {
      threads.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
      Thread thread = daemon(name, task);
      threads.add(thread);
      return thread;
    }

    public boolean hasCurrentThread() {
      return threads.contains(Thread.currentThread());
    }

    /** Waits only briefly, since a thread may be running the application's code. */
    public void awaitEnd() {
      long end = System.nanoTime() + PATIENCE_NANOS;
      try {
        for (Thread thread : threads) {
          if (!thread.equals(Thread.currentThread())) {
            TimeUnit.NANOSECONDS.timedJoin(thread, end - System.nanoTime());
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The task's result, or what it threw. */
  public static <T> T await(CompletableFuture<T> task) {
    try {
      return task.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof StoreException cause) {
        throw cause.again();
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
