package dev.tenet.internal.kafka.node;

import static java.util.Objects.requireNonNull;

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
import java.util.Map;
import java.util.function.BooleanSupplier;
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

  private static final int LONGEST_REASON = 10_000;

  /** False if it is put off for a lack of memory, which on its last try makes it a dead letter. */
  boolean run(ConsumerRecord<byte[], byte[]> record, boolean lastTry) {
    boolean isInput = record.topic().equals(Topic.IN.of(site.url()));
    Supplier<byte[]> outcome;
    try {
      Commit commit =
          isInput && isPassedOn(record) ? null : pipeline.call(StreamJson.command(record.value()));
      outcome = () -> Remote.outcome(requireNonNull(commit));
    } catch (Pipeline.Shortage shortage) {
      if (!lastTry) {
        return false;
      }
      outcome = refuse(record, shortage.refusal());
    } catch (RefusedException | IllegalArgumentException e) {
      outcome = refuse(record, e);
    }
    if (isInput) {
      frame.readInput(record.offset() + 1);
    } else {
      frame.readCommand(record);
      reply(record, outcome);
    }
    return true;
  }

  /** Producers in other languages hash keys in other ways. */
  private boolean isPassedOn(ConsumerRecord<byte[], byte[]> record) {
    if (record.key() == null) {
      throw new IllegalArgumentException("the record has no key, so it belongs to no partition");
    }
    String key = new String(record.key(), StandardCharsets.UTF_8);
    int home = Topics.partitionOf(key, site.partitions());
    if (home == partition || record.value() == null) {
      return false;
    }
    frame.send(record(Topic.COMMANDS, home, key, record.value()));
    return true;
  }

  private Supplier<byte[]> refuse(ConsumerRecord<byte[], byte[]> record, RuntimeException cause) {
    bury(record, cause);
    return () -> Remote.outcome(cause);
  }

  private void reply(ConsumerRecord<byte[], byte[]> record, Supplier<byte[]> outcome) {
    Header replyTo = record.headers().lastHeader(Call.Address.HEADER);
    Call.Address asker =
        replyTo == null ? null : Call.Address.decode(replyTo.value(), site.partitions());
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
  boolean sendMessages(BooleanSupplier hasRoom) {
    return pipeline.takeMessages(
        message -> {
          send(message);
          return hasRoom.getAsBoolean();
        });
  }

  private void send(Message message) {
    try {
      frame.send(
          message.name().equals(COMMAND)
              ? command(message)
              : record(Topic.OUT, partition, message.name(), StreamJson.of(message, partition)));
    } catch (IllegalArgumentException e) {
      bury(
          message.name().getBytes(StandardCharsets.UTF_8),
          jsonOrNull(message),
          "message/" + partition + "/" + message.id(),
          e);
    }
  }

  private byte @Nullable [] jsonOrNull(Message message) {
    try {
      return StreamJson.of(message, partition);
    } catch (IllegalArgumentException e) {
      return null;
    }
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
      throw new IllegalArgumentException("it has more than " + Forwarder.MOST_BYTES + " bytes");
    }
    return new ProducerRecord<>(topic.of(site.url()), target, name, value);
  }
}
