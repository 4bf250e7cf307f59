package dev.tenet.internal.persistence.base;

import java.nio.ByteBuffer;

/**
 * The store's own record, which says that a commit has erased something whose bytes may still be in
 * the files. The erasing commit puts it and a compaction drops it, so it outlasts a crash just as
 * they do. Nobody outside the store sees it.
 */
public final class ErasureMark {
  public static final long KEY = 0x7FL << 56;

  private ErasureMark() {}

  /** Entries that drop it. */
  public static ByteBuffer removal() {
    return ByteBuffer.allocate(Entries.HEADER_BYTES).putLong(KEY).putInt(Entries.DELETED).flip();
  }

  /** Passes on every other entry. */
  public static Entries.Visitor without(Entries.Visitor visitor) {
    return (entries, at) -> {
      if (Entries.key(entries, at) != KEY) {
        visitor.visit(entries, at);
      }
    };
  }
}
