package dev.tenet.internal.kafka.log;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes the frames of one partition. Making one fences every earlier one, and ends its open
 * transaction. One thread uses it.
 */
public final class StateWriter implements AutoCloseable {
  /** Names the partition and the frame that sent a command. */
  public static final String SOURCE = "tenet-source-frame";

  private static final int PART_BYTES = 512 << 10;

  private final Topics topics;
  private final int partition;
  private final String topic;
  private final Producer<byte[], byte[]> producer;
  private final Map<Long, Integer> lastParts = new HashMap<>();
  private int records;

  public StateWriter(Topics topics, int partition) {
    this.topics = topics;
    this.partition = partition;
    topic = Topic.STATE.of(topics.url());
    producer = topics.producer(OptionalInt.of(partition));
    try {
      producer.initTransactions();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Goes on from a reader that has read to the end since this was made. */
  void follow(StateReader reader) {
    lastParts.putAll(reader.lastParts());
  }

  public void begin() {
    producer.beginTransaction();
    records = 0;
  }

  /** A null value deletes. Parts that an earlier value had, and this one lacks, are deleted too. */
  public void put(long key, byte @Nullable [] value) {
    int last = value == null ? 0 : Math.max(0, value.length - 1) / PART_BYTES;
    Integer earlier = lastParts.isEmpty() ? null : lastParts.remove(key);
    for (int part = 0; part <= Math.max(last, earlier == null ? 0 : earlier); part++) {
      int from = part * PART_BYTES;
      byte[] bytes =
          value == null || part > last
              ? null
              : last == 0
                  ? value
                  : Arrays.copyOfRange(
                      value, from, from + Math.min(PART_BYTES, value.length - from));
      ByteBuffer name =
          part == 0
              ? ByteBuffer.allocate(Long.BYTES).putLong(key)
              : ByteBuffer.allocate(Long.BYTES + Integer.BYTES).putLong(key).putInt(part);
      send(new ProducerRecord<>(topic, partition, name.array(), bytes));
      records++;
    }
    if (last > 0) {
      lastParts.put(key, last);
    }
  }

  /** A record that cannot be sent makes the commit fail. */
  public void send(ProducerRecord<byte[], byte[]> record) {
    var unused = producer.send(record);
  }

  /** The same for a record of a frame, with a note of that frame if it is a command. */
  void send(ProducerRecord<byte[], byte[]> record, long frame) {
    if (record.topic().equals(Topic.COMMANDS.of(topics.url()))) {
      record
          .headers()
          .add(
              SOURCE,
              ByteBuffer.allocate(Integer.BYTES + Long.BYTES)
                  .putInt(partition)
                  .putLong(frame)
                  .array());
    }
    send(record);
  }

  /** Ends the frame, with its own count of records, and commits. */
  public void commit(FrameEnd end) {
    FrameEnd counted =
        new FrameEnd(
            end.number(),
            end.commits(),
            records,
            end.commands(),
            end.input(),
            end.calls(),
            end.heard());
    send(new ProducerRecord<>(topic, partition, new byte[FrameEnd.KEY_BYTES], counted.encode()));
    commit();
  }

  /**
   * Commits what is only the start of a frame. A commit that fails is never aborted, since it may
   * yet succeed.
   */
  public void commit() {
    producer.commitTransaction();
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
