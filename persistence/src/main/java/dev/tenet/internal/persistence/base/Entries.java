package dev.tenet.internal.persistence.base;

import java.nio.ByteBuffer;

/**
 * Reads the entries that commits and pages are made of: a key, the length of the value or {@link
 * #DELETED}, and the value.
 */
public final class Entries {
  public static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;
  public static final int DELETED = -1;

  /** Receives an entry where it lies, to save a copy. */
  public interface Visitor {
    void visit(ByteBuffer entries, int offset);
  }

  private Entries() {}

  public static long key(ByteBuffer entries, int offset) {
    return entries.getLong(offset);
  }

  public static boolean isDeletion(ByteBuffer entries, int offset) {
    return valueLength(entries, offset) == DELETED;
  }

  public static byte[] value(ByteBuffer entries, int offset) {
    byte[] value = new byte[valueLength(entries, offset)];
    entries.get(offset + HEADER_BYTES, value);
    return value;
  }

  /** The length of the whole entry. */
  public static int bytes(ByteBuffer entries, int offset) {
    return HEADER_BYTES + Math.max(0, valueLength(entries, offset));
  }

  public static boolean areWellFormed(ByteBuffer entries) {
    int offset = 0;
    while (entries.limit() - offset >= HEADER_BYTES) {
      int length = valueLength(entries, offset);
      int room = entries.limit() - offset - HEADER_BYTES;
      if (key(entries, offset) < 0 || length < DELETED || length > room) {
        return false;
      }
      offset += bytes(entries, offset);
    }
    return offset == entries.limit();
  }

  private static int valueLength(ByteBuffer entries, int offset) {
    return entries.getInt(offset + Long.BYTES);
  }
}
