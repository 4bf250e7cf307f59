package dev.tenet.internal.persistence.log;

import dev.tenet.internal.persistence.base.Threads;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Syncs in the background and completes futures, oldest first. Completing one runs its
 * continuations, which may block for ever, so a thread calls for a relief before it does so if
 * others are waiting.
 */
public final class DurabilityFutures {
  static final int MOST_THREADS = 64;
  static final int MOST_WAITING = 10_000;
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private record Waiter(long sequence, Runnable first, CompletableFuture<Void> future) {}

  private final Durability log;
  private final Queue<Waiter> waiters = new ArrayDeque<>();
  private final Threads.Crew crew = new Threads.Crew("tenet-sync");

  /** The thread that is seeing to the queue, and is not in a continuation. */
  private @Nullable Thread attendant;

  private int threads;

  /** Those that are not in a continuation. */
  private int free;

  private boolean closed;

  public DurabilityFutures(Durability log) {
    this.log = log;
  }

  /** Runs {@code first} once the commit is durable, and then completes the future. */
  public CompletableFuture<Void> whenDurable(long sequence, Runnable first) {
    Waiter waiter = new Waiter(sequence, first, new CompletableFuture<>());
    // A continuation that waited for another thread of these could be waiting for the last one.
    if (crew.hasCurrentThread() || !enqueue(waiter)) {
      complete(waiter, prepare(waiter));
    }
    return waiter.future();
  }

  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    crew.awaitEnd();
  }

  /** False if there is nothing to wait for, or no thread to be had. */
  private synchronized boolean enqueue(Waiter waiter) {
    if (!log.isSound()
        || (log.isDurable(waiter.sequence()) && waiters.isEmpty() && attendant == null)) {
      return false;
    }
    boolean interrupted = false;
    while (waiters.size() >= MOST_WAITING) {
      interrupted |= pause(IDLE_NANOS);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    hire();
    if (threads > 0) {
      waiters.add(waiter);
      callAttendant();
    }
    return threads > 0;
  }

  private void attend() {
    for (Waiter waiter = next(); waiter != null; waiter = next()) {
      Throwable failure = prepare(waiter);
      leave();
      complete(waiter, failure);
      synchronized (this) {
        free++;
      }
    }
  }

  private @Nullable Throwable prepare(Waiter waiter) {
    try {
      if (!log.isDurable(waiter.sequence())) {
        log.awaitDurable(waiter.sequence());
      }
      waiter.first().run();
      return null;
    } catch (Throwable e) {
      return e;
    }
  }

  private static void complete(Waiter waiter, @Nullable Throwable failure) {
    try {
      if (failure == null) {
        waiter.future().complete(null);
      } else {
        waiter.future().completeExceptionally(failure);
      }
    } catch (VirtualMachineError e) {
      // The thread has other futures to complete.
      waiter.future().completeExceptionally(e);
    }
  }

  /** Null once the thread is to end. Futures that are still waiting at close are completed too. */
  private synchronized @Nullable Waiter next() {
    long end = System.nanoTime() + IDLE_NANOS;
    while (attendant != null || waiters.isEmpty()) {
      if (closed || end - System.nanoTime() <= 0) {
        threads--;
        free--;
        return null;
      }
      pause(end - System.nanoTime());
    }
    attendant = Thread.currentThread();
    if (waiters.size() >= MOST_WAITING) {
      notifyAll();
    }
    return waiters.poll();
  }

  private synchronized void leave() {
    attendant = null;
    free--;
    if (!waiters.isEmpty()) {
      hire();
      callAttendant();
    }
  }

  private void callAttendant() {
    if (attendant == null) {
      notifyAll();
    }
  }

  private void hire() {
    if (free == 0 && threads < MOST_THREADS) {
      try {
        crew.newThread(this::attend).start();
        threads++;
        free++;
      } catch (OutOfMemoryError noThread) {
        // Those that there are do the work, or else the caller.
      }
    }
  }

  /** Says whether it was interrupted. */
  private boolean pause(long nanos) {
    try {
      TimeUnit.NANOSECONDS.timedWait(this, nanos);
      return false;
    } catch (InterruptedException e) {
      return true;
    }
  }
}
