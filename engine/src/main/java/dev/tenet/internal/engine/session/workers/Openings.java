package dev.tenet.internal.engine.session.workers;

import dev.tenet.internal.dsl.model.Reaction;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** The tasks of which one can be taken, for workers to wait on without the database's lock. */
public final class Openings {
  private volatile List<Reaction> tasks = List.of();
  private volatile boolean closed;

  /** The writer calls this at the end of each turn. */
  public void publish(List<Reaction> takeable) {
    if (takeable.isEmpty() ? !tasks.isEmpty() : !takeable.equals(tasks)) {
      tasks = takeable;
      if (!takeable.isEmpty()) {
        wake();
      }
    }
  }

  public boolean has(Predicate<Reaction> wanted) {
    for (Reaction task : tasks) {
      if (wanted.test(task)) {
        return true;
      }
    }
    return false;
  }

  public void close() {
    closed = true;
    wake();
  }

  boolean isClosed() {
    return closed;
  }

  /** Makes those who wait test their conditions again. */
  synchronized void wake() {
    notifyAll();
  }

  /** False if the time ran out, the session closed or the thread was interrupted. */
  public synchronized boolean await(BooleanSupplier condition, long nanos) {
    long start = System.nanoTime();
    while (!closed && !condition.getAsBoolean()) {
      long left = nanos - (System.nanoTime() - start);
      if (left <= 0) {
        return false;
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
    }
    return !closed;
  }
}
