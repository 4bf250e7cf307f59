package dev.tenet.internal.persistence.checkpoint;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * How Eclipse Store frames a byte array, in its buffers and its data files alike: the entity's
 * length, type id and object id, then the array's length in bytes and in elements, and then the
 * data.
 */
final class EclipseEntity {
  static final int HEADER_BYTES = 5 * Long.BYTES;

  private static final long FIRST_OBJECT_ID = 1_000_000_000_000_000_001L;
  private static final int OBJECT_ID_OFFSET = 2 * Long.BYTES;
  private static final int ARRAY_HEADER_BYTES = 2 * Long.BYTES;

  private EclipseEntity() {}

  static long objectId(int slot) {
    return FIRST_OBJECT_ID + slot;
  }

  static int slot(ByteBuffer in, int at) {
    return (int)
        (in.order(ByteOrder.nativeOrder()).getLong(at + OBJECT_ID_OFFSET) - FIRST_OBJECT_ID);
  }

  static int dataBytes(ByteBuffer in, int at) {
    return (int) in.order(ByteOrder.nativeOrder()).getLong(at) - HEADER_BYTES;
  }

  static byte[] header(int slot, int dataBytes) {
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(ByteOrder.nativeOrder())
        .putLong((long) HEADER_BYTES + dataBytes)
        .putLong(EclipseSetup.BYTES_TYPE_ID)
        .putLong(objectId(slot))
        .putLong((long) ARRAY_HEADER_BYTES + dataBytes)
        .putLong(dataBytes)
        .array();
  }
}
