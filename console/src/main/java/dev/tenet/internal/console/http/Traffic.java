package dev.tenet.internal.console.http;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Counts the requests in hand, so that closing can wait for them. */
public final class Traffic {
  private int inHand;
  private boolean closing;

  public synchronized void enter() {
    if (closing) {
      throw new Rejection(503, "the server is shutting down; nothing was done");
    }
    inHand++;
  }

  public synchronized void leave() {
    inHand--;
    if (closing) {
      notifyAll();
    }
  }

  /** Waits, and says whether the server is still open. */
  public synchronized boolean pause(Duration time) {
    waitWhile(() -> !closing, time);
    return !closing && !Thread.currentThread().isInterrupted();
  }

  /** Lets nothing more in, and waits for what is in hand. */
  public synchronized void drain(Duration patience) {
    closing = true;
    notifyAll();
    waitWhile(() -> inHand > 0, patience);
  }

  private synchronized void waitWhile(BooleanSupplier condition, Duration patience) {
    long end = System.nanoTime() + patience.toNanos();
    try {
      while (condition.getAsBoolean() && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
