package dev.tenet.internal.kafka.node;

import dev.tenet.OutcomeUnknownException;
import dev.tenet.StorageException;
import dev.tenet.internal.kafka.log.KafkaUrl;
import dev.tenet.internal.kafka.log.Topic;
import dev.tenet.internal.partitions.Forwarder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A request on its way to a partition's owner.
 *
 * @param service the name of a {@link PartitionService}
 */
@SuppressWarnings("ArrayRecordComponent") // Calls are told apart by their addresses.
record Call(Address from, String service, Forwarder.Effect effect, byte[] request) {
  /** Nodes of different releases know these by their places. */
  private static final List<Forwarder.Effect> EFFECTS =
      List.of(Forwarder.Effect.NONE, Forwarder.Effect.REPEATABLE, Forwarder.Effect.ONCE);

  private static final List<Reply.Kind> KINDS =
      List.of(Reply.Kind.ANSWERED, Reply.Kind.NOT_RUN, Reply.Kind.UNKNOWN);

  /**
   * Where the answer goes: a partition of the topic of replies, and what the asker knows it by
   * there.
   */
  record Address(int partition, long node, long number) {
    static final int BYTES = Integer.BYTES + 2 * Long.BYTES;
    static final String HEADER = "tenet-reply-to";

    byte[] encode() {
      return ByteBuffer.allocate(BYTES).putInt(partition).putLong(node).putLong(number).array();
    }

    /** Null if it is none. */
    static @Nullable Address decode(byte @Nullable [] bytes, int partitions) {
      ByteBuffer in = bytes == null || bytes.length != BYTES ? null : ByteBuffer.wrap(bytes);
      return in == null || in.getInt(0) < 0 || in.getInt(0) >= partitions
          ? null
          : new Address(in.getInt(), in.getLong(), in.getLong());
    }

    ProducerRecord<byte[], byte[]> reply(KafkaUrl url, Reply reply) {
      return new ProducerRecord<>(
          Topic.REPLIES.of(url),
          partition,
          encode(),
          ByteBuffer.allocate(1 + reply.bytes().length)
              .put((byte) KINDS.indexOf(reply.kind()))
              .put(reply.bytes())
              .array());
    }
  }

  /** An answer, or the text that says why there is none. */
  @SuppressWarnings("ArrayRecordComponent")
  record Reply(Kind kind, byte[] bytes) {
    enum Kind {
      ANSWERED,
      NOT_RUN,
      UNKNOWN
    }

    static Reply of(Kind kind, String why) {
      return new Reply(kind, why.getBytes(StandardCharsets.UTF_8));
    }

    static Reply decode(byte[] value) {
      return new Reply(KINDS.get(value[0]), Arrays.copyOfRange(value, 1, value.length));
    }

    byte[] orThrow() {
      return switch (kind) {
        case ANSWERED -> bytes;
        case NOT_RUN -> throw new StorageException(new String(bytes, StandardCharsets.UTF_8), null);
        case UNKNOWN ->
            throw new OutcomeUnknownException(new String(bytes, StandardCharsets.UTF_8), null);
      };
    }
  }

  ProducerRecord<byte[], byte[]> toRecord(KafkaUrl url, int partition) {
    byte[] name = service.getBytes(StandardCharsets.UTF_8);
    return new ProducerRecord<>(
        Topic.CALLS.of(url),
        partition,
        from.encode(),
        ByteBuffer.allocate(2 + name.length + request.length)
            .put((byte) EFFECTS.indexOf(effect))
            .put((byte) name.length)
            .put(name)
            .put(request)
            .array());
  }

  /** Null if the record is none. */
  static @Nullable Call of(ConsumerRecord<byte[], byte[]> record, int partitions) {
    Address from = Address.decode(record.key(), partitions);
    byte[] value = record.value();
    if (from == null
        || value == null
        || value.length < 2
        || value[0] < 0
        || value[0] >= EFFECTS.size()
        || value[1] < 0
        || value.length < 2 + value[1]) {
      return null;
    }
    return new Call(
        from,
        new String(value, 2, value[1], StandardCharsets.UTF_8),
        EFFECTS.get(value[0]),
        Arrays.copyOfRange(value, 2 + value[1], value.length));
  }
}
