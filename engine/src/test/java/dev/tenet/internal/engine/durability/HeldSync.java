package dev.tenet.internal.engine.durability;

import dev.tenet.internal.persistence.base.LocalDisk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** A disk on which a test can hold up the log's syncs, and count them. */
final class HeldSync {
  private final HookedDisk disk = new HookedDisk(new LocalDisk());
  private final CompletableFuture<Void> reached = new CompletableFuture<>();
  private final CompletableFuture<Void> released = new CompletableFuture<>();
  private final AtomicInteger syncs = new AtomicInteger();

  StoreSettings settings() {
    return disk.settings();
  }

  void hold() {
    disk.hook =
        (operation, file) -> {
          if (operation == HookedDisk.Operation.SYNC
              && file.getFileName().toString().startsWith("log-")) {
            syncs.incrementAndGet();
            reached.complete(null);
            released.join();
          }
        };
  }

  void awaitReached() {
    reached.join();
  }

  void release() {
    released.complete(null);
  }

  /** Lets the held sync go on, and fail. */
  void fail() {
    released.completeExceptionally(new IOException("Input/output error"));
  }

  int syncs() {
    return syncs.get();
  }
}
