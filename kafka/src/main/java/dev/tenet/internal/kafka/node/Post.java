package dev.tenet.internal.kafka.node;

import dev.tenet.internal.kafka.log.Topic;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.kafka.log.Troubles;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.base.Wait;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends this node's commands and calls, and hears their replies. It is thread-safe. */
final class Post implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Post.class);
  private static final int MOST_UNANSWERED = 10_000;

  /** One that is expected. */
  record Awaited(Call.Address address, CompletableFuture<Call.Reply> reply) {}

  private final Topics topics;
  private final int partitions;
  private final long node = new SecureRandom().nextLong();
  private final TopicPartition inbox;
  private final Producer<byte[], byte[]> producer;
  private final Consumer<byte[], byte[]> consumer;
  private final AtomicLong numbers = new AtomicLong();
  private final Map<Long, CompletableFuture<Call.Reply>> awaited = new ConcurrentHashMap<>();
  private final Semaphore room = new Semaphore(MOST_UNANSWERED);
  private final Thread thread = Threads.daemon("tenet-replies", this::keepListening);
  private volatile boolean closed;

  Post(Topics topics, int partitions) {
    this.topics = topics;
    this.partitions = partitions;
    inbox = Topic.REPLIES.of(topics.url(), Math.floorMod(node, partitions));
    long start = topics.end(Topic.REPLIES, inbox.partition());
    producer = topics.producer(OptionalInt.empty());
    consumer = topics.consumer();
    consumer.assign(List.of(inbox));
    consumer.seek(inbox, start);
    thread.start();
  }

  /** The caller must see to it that the future ends. */
  Awaited expect() {
    room.acquireUninterruptibly();
    long number = numbers.incrementAndGet();
    CompletableFuture<Call.Reply> reply = new CompletableFuture<>();
    awaited.put(number, reply);
    var unused =
        reply.whenComplete(
            (value, failure) -> {
              awaited.remove(number);
              room.release();
            });
    return new Awaited(new Call.Address(inbox.partition(), node, number), reply);
  }

  /** A record that fails may have arrived all the same, so its sender only hears nothing. */
  void send(ProducerRecord<byte[], byte[]> record) {
    try {
      var unused = producer.send(record, (sent, failure) -> warnOf(failure));
    } catch (KafkaException | IllegalStateException e) {
      warnOf(e);
    }
  }

  private void warnOf(@Nullable Exception failure) {
    if (failure != null && !closed) {
      LOG.warn(
          "A record for {} could not be sent: {}",
          topics.url(),
          Troubles.describe(topics.url(), failure));
    }
  }

  private void keepListening() {
    while (!closed) {
      try {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
          Call.Address address = Call.Address.decode(record.key(), partitions);
          CompletableFuture<Call.Reply> reply =
              address == null || address.node() != node ? null : awaited.get(address.number());
          if (reply != null) {
            reply.complete(Call.Reply.decode(record.value()));
          }
        }
      } catch (WakeupException closing) {
        // The loop ends.
      } catch (RuntimeException | OutOfMemoryError e) {
        LOG.warn(
            "The replies of {} could not be read, and are tried again: {}",
            topics.url(),
            Troubles.describe(topics.url(), e));
        LockSupport.parkNanos(500_000_000);
      }
    }
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  @Override
  public void close() {
    closed = true;
    producer.close(Duration.ofSeconds(5));
    consumer.wakeup();
    new Wait(Duration.ofSeconds(1)).forEndOf(thread);
    awaited
        .values()
        .forEach(
            reply ->
                reply.complete(
                    Call.Reply.of(
                        Call.Reply.Kind.UNKNOWN,
                        "The node closed before an answer came. The request may still run.")));
  }
}
