package dev.tenet.internal.persistence.log;

import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.Threads;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Syncs in the background and completes futures. Completing one runs its continuations, which may
 * block for ever, so a thread calls for a relief before it does so if others are waiting.
 */
public final class DurabilityFutures {
  private static final int IDLE_SECONDS = 10;

  private record Waiter(long sequence, CompletableFuture<Void> future) {}

  private final CommitLog log;
  private final Queue<Waiter> waiters = new ArrayDeque<>();
  private final Threads.Crew crew = new Threads.Crew("tenet-sync");
  private final ExecutorService threads =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          crew,
          // Futures that are still waiting at close must be completed too.
          (task, closedPool) -> crew.newThread(task).start());

  /** Whether a thread that is not in a continuation is seeing to the queue. */
  private boolean attended;

  public DurabilityFutures(CommitLog log) {
    this.log = log;
  }

  public CompletableFuture<Void> whenDurable(long sequence) {
    try {
      log.checkSound();
    } catch (StoreException e) {
      return CompletableFuture.failedFuture(e);
    }
    if (log.isDurable(sequence)) {
      return CompletableFuture.completedFuture(null);
    }
    Waiter waiter = new Waiter(sequence, new CompletableFuture<>());
    synchronized (this) {
      waiters.add(waiter);
      callRelief();
    }
    return waiter.future();
  }

  public void close() {
    threads.shutdown();
    crew.awaitEnd();
  }

  private void attend() {
    for (Waiter waiter = next(); waiter != null; waiter = resume() ? next() : null) {
      StoreException failure = null;
      try {
        if (!log.isDurable(waiter.sequence())) {
          log.awaitDurable(waiter.sequence());
        }
      } catch (StoreException e) {
        failure = e;
      }
      leave();
      if (failure == null) {
        waiter.future().complete(null);
      } else {
        waiter.future().completeExceptionally(failure);
      }
    }
  }

  private synchronized @Nullable Waiter next() {
    attended = !waiters.isEmpty();
    return waiters.poll();
  }

  private synchronized void leave() {
    attended = false;
    callRelief();
  }

  private synchronized boolean resume() {
    boolean needed = !attended;
    attended = true;
    return needed;
  }

  private void callRelief() {
    if (!attended && !waiters.isEmpty()) {
      threads.execute(this::attend);
      attended = true;
    }
  }
}
