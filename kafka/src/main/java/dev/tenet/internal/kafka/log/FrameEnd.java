package dev.tenet.internal.kafka.log;

import dev.tenet.internal.persistence.base.StoreException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * The last record of each frame in the state topic. A frame is one Kafka transaction.
 *
 * @param number counts the partition's frames
 * @param records how many the frame has before this one, so that a reader notices if some are gone
 * @param commands the offset of the next command to run; the same for {@code input}
 * @param calls the offset of the first request that no owner has begun, or -1 if that is not known
 * @param heard by partition, the latest of its frames from which a command has been run here
 */
public record FrameEnd(
    long number,
    long commits,
    int records,
    long commands,
    long input,
    long calls,
    Map<Integer, Long> heard) {
  public static final FrameEnd NONE = new FrameEnd(0, 0, 0, 0, 0, -1, Map.of());

  /** Shorter than the key of any record. */
  static final int KEY_BYTES = 1;

  /** That of the records, as in a directory. */
  private static final byte FORMAT = 2;

  byte[] encode() {
    ByteBuffer out =
        ByteBuffer.allocate(
            1 + 5 * Long.BYTES + Integer.BYTES + heard.size() * (Integer.BYTES + Long.BYTES));
    out.put(FORMAT)
        .putLong(number)
        .putLong(commits)
        .putInt(records)
        .putLong(commands)
        .putLong(input)
        .putLong(calls);
    heard.forEach((partition, frame) -> out.putInt(partition).putLong(frame));
    return out.array();
  }

  static FrameEnd decode(byte[] bytes, String where) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte format = in.get();
    if (format != FORMAT) {
      throw new StoreException(
          "%s has format %d, but this version of Tenet reads only format %d."
              .formatted(where, format, FORMAT));
    }
    Map<Integer, Long> heard = new HashMap<>();
    FrameEnd end =
        new FrameEnd(
            in.getLong(),
            in.getLong(),
            in.getInt(),
            in.getLong(),
            in.getLong(),
            in.getLong(),
            Collections.unmodifiableMap(heard));
    while (in.hasRemaining()) {
      heard.put(in.getInt(), in.getLong());
    }
    return end;
  }
}
