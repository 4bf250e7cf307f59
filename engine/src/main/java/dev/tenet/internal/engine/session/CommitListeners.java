package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells the application's listeners of durable commits: in order, one call at a time, on the
 * threads that wait for those commits.
 */
final class CommitListeners {
  private static final Logger LOG = LoggerFactory.getLogger(CommitListeners.class);

  /** A listener may itself be waiting for the write that waits for it. */
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

  private record Untold(Commit commit, long sequence) {}

  private final List<Consumer<Commit>> listeners;
  private final LongPredicate isKept;
  private final Queue<Untold> untold = new ArrayDeque<>();
  private volatile long added;
  private long told;

  /** How far the teller is to go. */
  private long goal;

  private volatile @Nullable Thread teller;
  private long callBeganNanos;

  /** {@code isKept} says whether the store has kept the commit with a number. */
  CommitListeners(List<Consumer<Commit>> listeners, LongPredicate isKept) {
    this.isKept = isKept;
    this.listeners = listeners;
  }

  void add(Commit commit, long sequence) {
    if (!listeners.isEmpty()) {
      synchronized (this) {
        untold.add(new Untold(commit, sequence));
        added = added() + 1;
      }
    }
  }

  /** How many commits there have been to tell of. */
  long added() {
    return added;
  }

  boolean isInListener() {
    return Thread.currentThread().equals(teller);
  }

  /**
   * Returns once the first {@code count} commits, which are durable, have been told of. Those of a
   * listener's own writes are told of when it has returned.
   */
  void tell(long count) {
    if (count == 0 || !becomeTeller(count)) {
      return;
    }
    try {
      for (Untold next = next(false); next != null; next = next(true)) {
        if (isKept.test(next.sequence())) {
          for (Consumer<Commit> listener : listeners) {
            call(listener, next.commit());
          }
        }
      }
    } catch (Throwable e) {
      synchronized (this) {
        told = added - untold.size();
        teller = null;
        notifyAll();
      }
      throw e;
    }
  }

  private static void call(Consumer<Commit> listener, Commit commit) {
    try {
      listener.accept(commit);
    } catch (Throwable e) {
      Logs.quietly(() -> LOG.warn("A commit listener failed", e));
    }
  }

  private synchronized boolean becomeTeller(long count) {
    boolean interrupted = false;
    while (teller != null && told < count && !isInListener() && patienceLeft() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, patienceLeft());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    goal = Math.max(goal, count);
    if (teller != null || told >= count) {
      return false;
    }
    callBeganNanos = System.nanoTime();
    teller = Thread.currentThread();
    return true;
  }

  private long patienceLeft() {
    return callBeganNanos + PATIENCE_NANOS - System.nanoTime();
  }

  private synchronized @Nullable Untold next(boolean afterAnother) {
    if (afterAnother) {
      told++;
      notifyAll();
    }
    callBeganNanos = System.nanoTime();
    if (told < goal) {
      return untold.poll();
    }
    teller = null;
    return null;
  }
}
