package dev.tenet.internal.engine.session;

import dev.tenet.internal.engine.program.code.Sharing;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.transaction.Database;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One read's hold on the state. It needs no lock, so a writer can take it away between two of its
 * calls, or where it pauses. The read then has a pin, through which it goes on seeing its own
 * commit.
 */
final class Lease implements Sharing {
  /** Most reads end sooner, and so cost writers nothing but this wait. */
  private static final long GRACE_NANOS = 2_000_000;

  private static final long POLL_NANOS = 100_000;

  private enum Phase {
    IDLE,
    BUSY,
    TAKEN,
    ENDED
  }

  final Database db;
  private final Lock readLock;
  private final AtomicReference<Phase> phase = new AtomicReference<>(Phase.IDLE);
  private long since = System.nanoTime();
  private volatile boolean wanted;
  private volatile @Nullable Thread waiter;
  private volatile @Nullable Pin pin;
  private boolean showsPin;
  private @Nullable Pin outer;

  /** Its maker holds the read lock. */
  Lease(Database db, Lock readLock) {
    this.db = db;
    this.readLock = readLock;
  }

  @Override
  public void enter() {
    if (wanted || !phase.compareAndSet(Phase.IDLE, Phase.BUSY)) {
      readLock.lock();
      try {
        wanted = false;
        since = System.nanoTime();
        phase.set(Phase.BUSY);
      } finally {
        readLock.unlock();
      }
    }
    if (pin != null) {
      outer = Pin.show(pin);
      showsPin = true;
    }
  }

  @Override
  public void leave() {
    if (showsPin) {
      showsPin = false;
      Pin.show(outer);
    }
    phase.set(Phase.IDLE);
    if (wanted) {
      LockSupport.unpark(waiter);
    }
  }

  @Override
  public boolean isWanted() {
    return wanted;
  }

  /** Returns once the read can no longer be harmed by writes. Its caller holds the write lock. */
  void takeAway() {
    if (phase.get() == Phase.TAKEN) {
      return;
    }
    waiter = Thread.currentThread();
    boolean interrupted = false;
    while (phase.get() != Phase.ENDED && System.nanoTime() - since < GRACE_NANOS) {
      interrupted |= nap();
    }
    try {
      pinIfNeeded();
      wanted = true;
      while (phase.get() != Phase.ENDED && !phase.compareAndSet(Phase.IDLE, Phase.TAKEN)) {
        interrupted |= nap();
      }
    } finally {
      waiter = null;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Says whether it has used up an interrupt, which would end every later nap at once. */
  private static boolean nap() {
    LockSupport.parkNanos(POLL_NANOS);
    return Thread.interrupted();
  }

  private synchronized void pinIfNeeded() {
    if (pin == null && phase.get() != Phase.ENDED) {
      pin = db.state().pin();
    }
  }

  /** About how much memory it takes to keep its commit in sight. */
  long bytes() {
    Pin held = pin;
    return held == null ? 0 : held.bytes();
  }

  synchronized void end() {
    phase.set(Phase.ENDED);
    LockSupport.unpark(waiter);
    Pin held = pin;
    if (held != null) {
      held.close();
    }
    notifyAll();
  }

  synchronized void awaitEnd() {
    boolean interrupted = false;
    while (phase.get() != Phase.ENDED) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
