package dev.tenet.internal.engine.program.code;

import java.lang.ref.SoftReference;

/**
 * Tells a long transaction that the heap is full while there is still room to undo it. Java frees a
 * softly held reserve before it throws {@link OutOfMemoryError}, so losing the reserve is the sign.
 */
final class HeapWatch {
  private static final int RESERVE_BYTES =
      (int) Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 16);

  private static SoftReference<byte[]> shared = new SoftReference<>(null);

  private SoftReference<byte[]> reserve = renewed();

  boolean isUsedUp() {
    if (reserve.get() != null) {
      return false;
    }
    // A collector may also free the reserve because it is old, or because garbage came too fast.
    Runtime heap = Runtime.getRuntime();
    if (heap.totalMemory() - heap.freeMemory() > heap.maxMemory() / 4 * 3) {
      return true;
    }
    reserve = renewed();
    return false;
  }

  private static synchronized SoftReference<byte[]> renewed() {
    if (shared.get() == null) {
      shared = new SoftReference<>(new byte[RESERVE_BYTES]);
    }
    return shared;
  }
}
