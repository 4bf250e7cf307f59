package dev.tenet.internal.engine.session;

import java.lang.ref.SoftReference;

/**
 * Memory for what follows the point of no return in a commit. Java frees what is softly held before
 * it throws {@link OutOfMemoryError}, so a commit that finds the reserve in place can end.
 */
final class CommitReserve {
  /** The collector hands out memory by regions, of which a heap has about 2,000. */
  private static final int BYTES =
      (int) Math.max(2 << 20, Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 1_000));

  private static volatile SoftReference<byte[]> shared = new SoftReference<>(null);

  private CommitReserve() {}

  /** Throws {@link OutOfMemoryError} if it is gone and cannot be had again. */
  static void require() {
    if (shared.get() == null) {
      shared = new SoftReference<>(new byte[BYTES]);
    }
  }
}
