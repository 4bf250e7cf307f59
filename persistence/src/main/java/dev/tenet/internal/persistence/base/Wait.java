package dev.tenet.internal.persistence.base;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A wait with an end. An interrupt does not cut it short, and stays set. */
public record Wait(long endNanos) {
  public Wait(Duration patience) {
    this(System.nanoTime() + patience.toNanos());
  }

  public boolean isOver() {
    return left() <= 0;
  }

  public long left() {
    return endNanos - System.nanoTime();
  }

  /** Waits on a monitor that the caller holds, and says whether the condition came true in time. */
  public boolean until(Object monitor, BooleanSupplier condition) {
    boolean interrupted = false;
    try {
      while (!condition.getAsBoolean()) {
        if (isOver()) {
          return false;
        }
        try {
          TimeUnit.NANOSECONDS.timedWait(monitor, left());
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      return true;
    } finally {
      keep(interrupted);
    }
  }

  /** Says whether the latch opened in time. */
  public boolean on(CountDownLatch latch) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return latch.await(left(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      keep(interrupted);
    }
  }

  /** Lets the time go by. */
  public void pass() {
    boolean unused = on(new CountDownLatch(1));
  }

  /** Waits for a thread to end, unless it is this one. */
  public void forEndOf(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive() && !thread.equals(Thread.currentThread()) && !isOver()) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(thread, left());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    keep(interrupted);
  }

  private static void keep(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
