package dev.tenet.internal.kafka.node;

import dev.tenet.internal.persistence.base.Wait;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * The commands and input that an owner has fetched, on their way into frames of a bounded size. One
 * thread uses it.
 */
final class Feed {
  private static final int TRIES_FOR_MEMORY = 30;
  private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);

  private final TopicPartition commands;
  private final TopicPartition input;
  private final Deque<ConsumerRecord<byte[], byte[]>> waiting = new ArrayDeque<>();

  /**
   * Where the consumer has got to, if no frame has said so yet. That may be past the last record.
   */
  private final Map<TopicPartition, OffsetAndMetadata> reached = new HashMap<>();

  private Wait rest = new Wait(Duration.ZERO);
  private int tries;

  Feed(TopicPartition commands, TopicPartition input) {
    this.commands = commands;
    this.input = input;
  }

  void add(ConsumerRecords<byte[], byte[]> records) {
    for (TopicPartition stream : List.of(commands, input)) {
      waiting.addAll(records.records(stream));
      Optional.ofNullable(records.nextOffsets().get(stream))
          .ifPresent(next -> reached.put(stream, next));
    }
  }

  int size() {
    return waiting.size();
  }

  boolean isReady() {
    return !waiting.isEmpty() && rest.isOver();
  }

  void run(Streams streams, BooleanSupplier hasRoom) {
    while (isReady() && hasRoom.getAsBoolean()) {
      if (streams.run(waiting.getFirst(), ++tries == TRIES_FOR_MEMORY)) {
        waiting.removeFirst();
        tries = 0;
      } else {
        rest = new Wait(BETWEEN_TRIES);
      }
    }
    if (waiting.isEmpty()) {
      Optional.ofNullable(reached.remove(commands))
          .ifPresent(next -> streams.frame().passCommands(next.offset()));
      Optional.ofNullable(reached.remove(input))
          .ifPresent(next -> streams.frame().readInput(next.offset()));
    }
  }
}
