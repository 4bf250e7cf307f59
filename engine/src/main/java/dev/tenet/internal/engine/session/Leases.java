package dev.tenet.internal.engine.session;

import dev.tenet.internal.engine.transaction.Database;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;

/** The reads that are under way, by their threads. */
final class Leases {
  /** Beyond this, writers wait for the read to end. */
  private static final long MOST_PINNED_BYTES = Runtime.getRuntime().maxMemory() / 8;

  private final Map<Thread, Lease> open = new ConcurrentHashMap<>();

  /** Its caller holds the read lock. */
  Lease begin(Database db, Lock readLock) {
    Lease lease = new Lease(db, readLock);
    open.put(Thread.currentThread(), lease);
    return lease;
  }

  void end(Lease lease) {
    lease.end();
    open.remove(Thread.currentThread());
  }

  boolean isHeldByCurrentThread() {
    return !open.isEmpty() && open.containsKey(Thread.currentThread());
  }

  /** Comes before a writer takes the lock, which a read needs in order to end. */
  void awaitRoom() {
    if (!open.isEmpty()) {
      open.values().stream()
          .filter(lease -> lease.bytes() > MOST_PINNED_BYTES)
          .forEach(Lease::awaitEnd);
    }
  }

  /** Comes before any change. Its caller holds the write lock. */
  void takeAway() {
    if (!open.isEmpty()) {
      open.values().forEach(Lease::takeAway);
    }
  }

  void awaitNone() {
    open.values().forEach(Lease::awaitEnd);
  }
}
