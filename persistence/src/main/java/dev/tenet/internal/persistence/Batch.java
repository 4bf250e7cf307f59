package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.StoreException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The changes of one commit. The last entry for a key wins. Not thread-safe. */
public final class Batch {
  static final int MAX_BYTES = 1 << 30;

  private static final int FIRST_CAPACITY_BYTES = 512;

  /** Never written to, so all empty batches can share it. */
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  private ByteBuffer entries = NOTHING;

  /** Creates an empty batch. */
  public Batch() {}

  /**
   * Sets a key to a copy of the value.
   *
   * @throws StoreException if the batch would grow beyond 1 GiB
   */
  public void put(long key, byte[] value) {
    put(key, value, value.length);
  }

  /** The same with the first {@code length} bytes of the value. */
  public void put(long key, byte[] value, int length) {
    makeRoom(key, length);
    entries.putLong(key).putInt(length).put(value, 0, length);
  }

  /** Removes a key, which need not be present. */
  public void delete(long key) {
    makeRoom(key, 0);
    entries.putLong(key).putInt(Entries.DELETED);
  }

  /** Tells whether nothing was put or deleted. */
  public boolean isEmpty() {
    return entries.position() == 0;
  }

  /** The entries so far. The view stays valid, because a batch only ever grows at its end. */
  ByteBuffer encoded() {
    return entries.slice(0, entries.position());
  }

  private void makeRoom(long key, int valueBytes) {
    if (key < 0) {
      throw new IllegalArgumentException("A key cannot be negative: " + key);
    }
    int used = entries.position();
    long needed = (long) used + Entries.HEADER_BYTES + valueBytes;
    if (needed > MAX_BYTES) {
      throw new StoreException(
          "One commit cannot hold more than 1 GiB. Split the work into smaller transactions.");
    }
    if (needed > entries.capacity()) {
      long grown = Math.max(FIRST_CAPACITY_BYTES, Math.max(needed, used + used / 2L));
      entries = ByteBuffer.wrap(Arrays.copyOf(entries.array(), (int) Math.min(grown, MAX_BYTES)));
      entries.position(used);
    }
  }
}
