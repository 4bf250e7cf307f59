package dev.tenet.internal.kafka.node;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.internal.engine.session.Pipeline;
import dev.tenet.internal.engine.session.Remote;
import dev.tenet.internal.kafka.log.Streamed;
import dev.tenet.internal.kafka.log.Topic;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.partitions.Forwarder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Runs the records of one partition's streams as commands, and turns its messages into records. */
record Streams(Site site, int partition, Pipeline pipeline, Streamed frame) {
  /** A message of this name is a command for the partition of its {@code partitionKey}. */
  static final String COMMAND = "command";

  private static final String PARTITION_KEY = "partitionKey";
  private static final int MOST_MESSAGES = 2_000;
  private static final int LONGEST_REASON = 10_000;

  void runInput(ConsumerRecord<byte[], byte[]> record) {
    frame.readInput(record);
    if (record.key() == null) {
      bury(
          record,
          new IllegalArgumentException("the record has no key, so it belongs to no partition"));
      return;
    }
    int home =
        Topics.partitionOf(new String(record.key(), StandardCharsets.UTF_8), site.partitions());
    if (home == partition) {
      run(record, null);
    } else {
      // Producers in other languages hash keys in other ways.
      frame.send(
          new ProducerRecord<>(Topic.COMMANDS.of(site.url()), home, record.key(), record.value()));
    }
  }

  void runCommand(ConsumerRecord<byte[], byte[]> record) {
    frame.readCommand(record);
    Header replyTo = record.headers().lastHeader(Call.Address.HEADER);
    run(record, replyTo == null ? null : Call.Address.decode(replyTo.value(), site.partitions()));
  }

  private void run(ConsumerRecord<byte[], byte[]> record, Call.@Nullable Address asker) {
    Supplier<byte[]> outcome;
    try {
      Commit commit = pipeline.call(StreamJson.command(record.value()));
      outcome = () -> Remote.outcome(commit);
    } catch (RefusedException | IllegalArgumentException e) {
      bury(record, e);
      outcome = () -> Remote.outcome(e);
    }
    if (asker != null) {
      byte[] bytes = outcome.get();
      frame.send(
          asker.reply(
              site.url(),
              new Call.Reply(
                  Call.Reply.Kind.ANSWERED,
                  bytes.length <= Forwarder.MOST_BYTES
                      ? bytes
                      : Remote.outcome(
                          new IllegalArgumentException(
                              "it was refused, for a reason that is too long to send")))));
    }
  }

  private void bury(ConsumerRecord<byte[], byte[]> record, RuntimeException cause) {
    bury(
        record.key(),
        record.value(),
        record.topic() + "/" + record.partition() + "/" + record.offset(),
        cause);
  }

  private void bury(
      byte @Nullable [] key, byte @Nullable [] value, String origin, RuntimeException cause) {
    boolean fits =
        (key == null ? 0L : key.length) + (value == null ? 0 : value.length)
            <= Forwarder.MOST_BYTES;
    ProducerRecord<byte[], byte[]> letter =
        new ProducerRecord<>(
            Topic.DEAD.of(site.url()), partition, fits ? key : null, fits ? value : null);
    String reason =
        cause instanceof RefusedException refused
            ? refused.reason()
            : String.valueOf(cause.getMessage());
    Map.of(
            "tenet-origin",
            origin,
            "tenet-rule",
            cause instanceof RefusedException refused ? refused.rule() : "malformed",
            "tenet-reason",
            reason.substring(0, Math.min(reason.length(), LONGEST_REASON)))
        .forEach((name, text) -> letter.headers().add(name, text.getBytes(StandardCharsets.UTF_8)));
    frame.send(letter);
  }

  /** Says whether there may be more. */
  boolean sendMessages() {
    List<Message> messages = pipeline.takeMessages(MOST_MESSAGES);
    for (Message message : messages) {
      try {
        frame.send(
            message.name().equals(COMMAND)
                ? command(message)
                : record(Topic.OUT, partition, message.name(), StreamJson.of(message, partition)));
      } catch (IllegalArgumentException e) {
        bury(
            message.name().getBytes(StandardCharsets.UTF_8),
            StreamJson.of(message, partition),
            "message/" + partition + "/" + message.id(),
            e);
      }
    }
    return messages.size() == MOST_MESSAGES;
  }

  private ProducerRecord<byte[], byte[]> command(Message message) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>(message.fields());
    Object key = fields.remove(PARTITION_KEY);
    if (!(key instanceof String || key instanceof Long)) {
      throw new IllegalArgumentException(
          "'emit " + COMMAND + "' needs a '" + PARTITION_KEY + "' that is text or an int");
    }
    return record(
        Topic.COMMANDS,
        Topics.partitionOf(key.toString(), site.partitions()),
        key.toString(),
        StreamJson.of(fields));
  }

  private ProducerRecord<byte[], byte[]> record(Topic topic, int target, String key, byte[] value) {
    byte[] name = key.getBytes(StandardCharsets.UTF_8);
    if ((long) name.length + value.length > Forwarder.MOST_BYTES) {
      throw new IllegalArgumentException(
          "the message has more than " + Forwarder.MOST_BYTES + " bytes");
    }
    return new ProducerRecord<>(topic.of(site.url()), target, name, value);
  }
}
