package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.ErasureMark;
import dev.tenet.internal.persistence.base.TooLargeException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Builds a {@link ChangeSet}. The last entry for a key wins. Not thread-safe. */
public final class Batch {
  public static final int MAX_BYTES = 1 << 30;

  private static final int FIRST_CAPACITY_BYTES = 512;

  /** Never written to, so all empty batches can share it. */
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  private final int mostBytes;
  private ByteBuffer entries = NOTHING;
  private boolean erases;

  /** Creates an empty batch. */
  public Batch() {
    this(MAX_BYTES);
  }

  /** The same with another limit. A frame of the log holds a little less than 2 GiB. */
  public Batch(int mostBytes) {
    this.mostBytes = mostBytes;
  }

  /**
   * Sets a key to a copy of the value.
   *
   * @throws TooLargeException if the batch would grow beyond its limit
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

  /**
   * Says that what this batch replaces or deletes, and every earlier form of it, is to leave the
   * files.
   */
  public void markErasure() {
    makeRoom(0);
    entries.putLong(ErasureMark.KEY).putInt(0);
    erases = true;
  }

  public boolean erases() {
    return erases;
  }

  /** Tells whether nothing was put or deleted. */
  public boolean isEmpty() {
    return entries.position() == 0;
  }

  /** The entries so far. The result stays as it is, because a batch only ever grows at its end. */
  public ChangeSet build() {
    return new ChangeSet(entries.slice(0, entries.position()), erases);
  }

  private void makeRoom(long key, int valueBytes) {
    if (key < 0 || key == ErasureMark.KEY) {
      throw new IllegalArgumentException(
          (key < 0 ? "A key cannot be negative: " : "The store keeps this key for itself: ") + key);
    }
    makeRoom(valueBytes);
  }

  private void makeRoom(int valueBytes) {
    int used = entries.position();
    long needed = (long) used + Entries.HEADER_BYTES + valueBytes;
    if (needed > mostBytes) {
      throw new TooLargeException(mostBytes);
    }
    if (needed > entries.capacity()) {
      long grown = Math.max(FIRST_CAPACITY_BYTES, Math.max(needed, used + used / 2L));
      entries = ByteBuffer.wrap(Arrays.copyOf(entries.array(), (int) Math.min(grown, mostBytes)));
      entries.position(used);
    }
  }
}
