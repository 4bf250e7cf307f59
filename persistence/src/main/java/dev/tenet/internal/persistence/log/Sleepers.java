package dev.tenet.internal.persistence.log;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads that wait for their commits to be synced, guarded by the log's lock. A condition of
 * that lock would make each of them take it again on waking, and so often sleep twice.
 */
final class Sleepers {
  /**
   * One thread's wait. On waking it wakes the next, so they do not all rush for the cores at once.
   */
  static final class Sleeper {
    private final long sequence;
    private final @Nullable Thread thread;
    private @Nullable Sleeper next;
    private volatile boolean woken;

    private Sleeper(long sequence, @Nullable Thread thread) {
      this.sequence = sequence;
      this.thread = thread;
    }

    /** Outlasts an interrupt, which it keeps for the caller. */
    void sleep() {
      boolean interrupted = false;
      while (!woken) {
        LockSupport.park(this);
        interrupted |= Thread.interrupted();
      }
      if (next != null) {
        next.wake();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    void wake() {
      woken = true;
      LockSupport.unpark(thread);
    }
  }

  private static final Sleeper NOBODY = new Sleeper(0, null);

  private final List<Sleeper> waiting = new ArrayList<>();

  Sleeper add(long sequence) {
    Sleeper sleeper = new Sleeper(sequence, Thread.currentThread());
    waiting.add(sleeper);
    return sleeper;
  }

  /**
   * Takes out those whose commits are durable, and after them one more to begin the next write.
   * Gives the first.
   */
  Sleeper release(long durable) {
    Sleeper first = null;
    for (int i = 0; i < waiting.size() && first == null; i++) {
      first = waiting.get(i).sequence > durable ? waiting.remove(i) : null;
    }
    for (int i = waiting.size() - 1; i >= 0; i--) {
      if (waiting.get(i).sequence <= durable) {
        Sleeper sleeper = waiting.remove(i);
        sleeper.next = first;
        first = sleeper;
      }
    }
    return first == null ? NOBODY : first;
  }
}
