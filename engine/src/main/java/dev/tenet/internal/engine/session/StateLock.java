package dev.tenet.internal.engine.session;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The lock on one session's state, with the leases of the reads that go on without it. */
final class StateLock {
  private static final long SPIN_NANOS = 40_000;
  private static final boolean SEVERAL_CORES = Runtime.getRuntime().availableProcessors() > 1;

  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
  private final Leases leases = new Leases();
  private final boolean spins;

  StateLock(boolean writersWaitForADisk) {
    spins = SEVERAL_CORES && writersWaitForADisk;
  }

  Leases leases() {
    return leases;
  }

  Lock forReading() {
    return lock.readLock();
  }

  /**
   * On disk, writers come back from a shared sync one after another, and a short turn ends sooner
   * than a thread could sleep and be woken. In memory it is better that one thread keeps the lock,
   * and the data in its cache.
   */
  void lockForWriting() {
    if (spins && lock.isWriteLocked()) {
      long start = System.nanoTime();
      while (System.nanoTime() - start < SPIN_NANOS) {
        if (!lock.isWriteLocked() && lock.writeLock().tryLock()) {
          return;
        }
        Thread.onSpinWait();
      }
    }
    lock.writeLock().lock();
  }

  /** An interrupt does not end the wait, and stays set. */
  boolean tryToRead(Duration patience) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return lock.readLock().tryLock(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  void unlockForWriting() {
    lock.writeLock().unlock();
  }

  /**
   * Waits, up to so long, while others want it. It is not fair, so this thread would otherwise have
   * it again before another woke.
   */
  void letOthersIn(long nanos) {
    long start = System.nanoTime();
    while (lock.hasQueuedThreads() && System.nanoTime() - start < nanos) {
      LockSupport.parkNanos(SPIN_NANOS);
    }
  }

  void checkNotNested() {
    if (lock.isWriteLockedByCurrentThread()
        || lock.getReadHoldCount() > 0
        || leases.isHeldByCurrentThread()) {
      throw new IllegalStateException(
          "the session cannot be used inside one of its own transactions; use the transaction that the callback was given");
    }
  }
}
