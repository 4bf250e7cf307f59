package dev.tenet.internal.kafka.log;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/**
 * What a frame holds beside its commits: the records that they send, and how far they have read.
 */
public final class Streamed {
  final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
  final Map<Integer, Long> heard = new HashMap<>();
  long bytes;
  long commands = -1;
  long input = -1;

  public void send(ProducerRecord<byte[], byte[]> record) {
    records.add(record);
    bytes += record.value() == null ? 0 : record.value().length;
  }

  public void readInput(long next) {
    input = next;
  }

  /** For offsets that hold no command, such as the ends of transactions. */
  public void passCommands(long next) {
    commands = next;
  }

  public void readCommand(ConsumerRecord<byte[], byte[]> record) {
    commands = record.offset() + 1;
    sourceOf(record)
        .ifPresent(source -> heard.merge(source.getKey(), source.getValue(), Math::max));
  }

  /** The partition and the frame that sent a command, unless a node did. */
  public static Optional<Map.Entry<Integer, Long>> sourceOf(ConsumerRecord<byte[], byte[]> record) {
    return Optional.ofNullable(record.headers().lastHeader(StateWriter.SOURCE))
        .map(Header::value)
        .filter(value -> value.length == Integer.BYTES + Long.BYTES)
        .map(ByteBuffer::wrap)
        .map(source -> Map.entry(source.getInt(), source.getLong()));
  }

  boolean isEmpty() {
    return records.isEmpty() && commands < 0 && input < 0;
  }

  void add(Streamed later) {
    records.addAll(later.records);
    later.heard.forEach((partition, frame) -> heard.merge(partition, frame, Math::max));
    bytes += later.bytes;
    commands = Math.max(commands, later.commands);
    input = Math.max(input, later.input);
  }
}
