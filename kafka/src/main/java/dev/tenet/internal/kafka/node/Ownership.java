package dev.tenet.internal.kafka.node;

import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.engine.session.Pipeline;
import dev.tenet.internal.kafka.log.FrameQueue;
import dev.tenet.internal.kafka.log.Topic;
import dev.tenet.internal.kafka.log.Troubles;
import dev.tenet.internal.partitions.Forwarder;
import dev.tenet.internal.partitions.PartitionService;
import dev.tenet.internal.persistence.base.Wait;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One node's time as the owner of one partition: it feeds the session from the topics, and serves
 * calls.
 */
final class Ownership {
  private static final Logger LOG = LoggerFactory.getLogger(Ownership.class);
  private static final Duration POLL = Duration.ofSeconds(1);
  private static final Duration PATIENCE_FOR_CALLS = Duration.ofSeconds(3);

  private final Site site;
  private final int partition;
  private final LiveSession session;
  private final FrameQueue queue;
  private final Consumer<byte[], byte[]> consumer;
  private final TopicPartition commands;
  private final TopicPartition input;
  private final TopicPartition calls;
  private final Feed feed;
  private final AtomicBoolean mayHaveMessages = new AtomicBoolean(true);
  private final Set<Call.Address> inHand = ConcurrentHashMap.newKeySet();
  private long nextCall;
  private int serving;
  private volatile boolean leaving;
  private volatile long lag;

  Ownership(Site site, int partition, LiveSession session, FrameQueue queue) {
    this.site = site;
    this.partition = partition;
    this.session = session;
    this.queue = queue;
    commands = Topic.COMMANDS.of(site.url(), partition);
    input = Topic.IN.of(site.url(), partition);
    calls = Topic.CALLS.of(site.url(), partition);
    feed = new Feed(commands, input);
    // An owner that did not leave cleanly may have begun any request so far.
    nextCall =
        queue.end().calls() >= 0 ? queue.end().calls() : site.topics().end(Topic.CALLS, partition);
    queue.noteCalls(-1);
    consumer =
        site.topics()
            .consumer(Map.of("max.poll.records", 1_000), Map.of("auto.offset.reset", "none"));
  }

  long lag() {
    return lag;
  }

  long version() {
    return session.schema().version();
  }

  /** Any thread may have it look at its condition again. */
  void wake() {
    consumer.wakeup();
  }

  /** Returns when it has stopped serving, and has told the next owner where to go on. */
  void serveWhile(BooleanSupplier stays) {
    try {
      consumer.assign(List.of(commands, input, calls));
      Map.of(commands, queue.end().commands(), input, queue.end().input(), calls, nextCall)
          .forEach(consumer::seek);
      queue.onNews(
          () -> {
            mayHaveMessages.set(true);
            wake();
          });
      Duration betweenTouches = site.topics().compactionLag();
      for (Wait touch = new Wait(betweenTouches); stays.getAsBoolean(); ) {
        step();
        if (touch.isOver()) {
          // Brokers compact only closed segments, and close an old one when the next record comes.
          queue.confirm(System.nanoTime() - betweenTouches.toNanos());
          mayHaveMessages.set(true);
          touch = new Wait(betweenTouches.compareTo(POLL) < 0 ? POLL : betweenTouches);
        }
      }
    } finally {
      queue.onNews(() -> {});
      leave();
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
    queue.noteCalls(nextCall);
  }

  private void step() {
    ConsumerRecords<byte[], byte[]> records = poll();
    session.checkOpen();
    records.records(calls).forEach(this::begin);
    feed.add(records);
    if (mayHaveMessages.getAndSet(false) || feed.isReady()) {
      queue.awaitRoom();
      Pipeline.run(
          session,
          pipeline -> queue.together(frame -> fill(new Streams(site, partition, pipeline, frame))));
    }
  }

  private void fill(Streams streams) {
    feed.run(streams, queue::hasRoomToGather);
    if (streams.sendMessages(queue::hasRoomToGather)) {
      mayHaveMessages.set(true);
    }
  }

  private ConsumerRecords<byte[], byte[]> poll() {
    try {
      if (feed.size() > 0) {
        consumer.pause(List.of(commands, input));
      } else {
        consumer.resume(List.of(commands, input));
      }
      lag =
          feed.size()
              + consumer.currentLag(commands).orElse(0)
              + consumer.currentLag(input).orElse(0);
      // Last, so that no wake-up can come between fetching the records and returning them.
      return consumer.poll(mayHaveMessages.get() || feed.isReady() ? Duration.ZERO : POLL);
    } catch (WakeupException woken) {
      return ConsumerRecords.empty();
    } catch (OffsetOutOfRangeException e) {
      e.offsetOutOfRangePartitions()
          .forEach(
              (topic, offset) ->
                  LOG.error(
                      "{} no longer has offset {}, so it is read from its start. Records may have been lost.",
                      topic,
                      offset));
      consumer.seekToBeginning(e.partitions());
      return ConsumerRecords.empty();
    }
  }

  private void begin(ConsumerRecord<byte[], byte[]> record) {
    nextCall = record.offset() + 1;
    Call call = Call.of(record, site.partitions());
    // An asker repeats what may be repeated, while it hears nothing.
    if (call == null || !inHand.add(call.from())) {
      return;
    }
    enter();
    try {
      site.calls().execute(() -> reply(call, run(call)));
    } catch (RejectedExecutionException full) {
      exit();
      // An earlier try of a write that can be repeated may have changed something.
      reply(
          call,
          call.effect() == Forwarder.Effect.REPEATABLE
              ? null
              : Call.Reply.of(
                  Call.Reply.Kind.NOT_RUN,
                  "The owner of partition "
                      + partition
                      + " has too many requests in hand. Nothing was changed."));
    }
  }

  private void reply(Call call, Call.@Nullable Reply reply) {
    inHand.remove(call.from());
    if (reply != null) {
      site.post().send(call.from().reply(site.url(), reply));
    }
  }

  /** Runs a call of this node's own. Null if it is to go to the next owner. */
  Call.@Nullable Reply serve(Call call) {
    return enter() ? run(call) : null;
  }

  /** An answer counts only once it is known that the partition had no other owner. */
  private Call.@Nullable Reply run(Call call) {
    long since =
        System.nanoTime()
            - (call.effect() == Forwarder.Effect.NONE ? site.terms().readLag().toNanos() : 0);
    try {
      PartitionService service = site.services().get(call.service());
      if (service == null) {
        return Call.Reply.of(
            Call.Reply.Kind.NOT_RUN,
            "The owner of partition "
                + partition
                + " cannot serve '"
                + call.service()
                + "'; put dev.tenet:tenet-"
                + call.service()
                + " on its class path.");
      }
      byte[] answer = service.serve(session, call.request(), () -> leaving);
      queue.confirm(since);
      return answer.length <= Forwarder.MOST_BYTES
          ? new Call.Reply(Call.Reply.Kind.ANSWERED, answer)
          : failure(
              call, "The answer has more than " + Forwarder.MOST_BYTES + " bytes; ask for less.");
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return call.effect() != Forwarder.Effect.ONCE && !queue.isSound()
          ? null
          : failure(call, Troubles.describe(site.url(), e));
    } finally {
      exit();
    }
  }

  private static Call.Reply failure(Call call, String why) {
    return Call.Reply.of(
        call.effect() == Forwarder.Effect.NONE ? Call.Reply.Kind.NOT_RUN : Call.Reply.Kind.UNKNOWN,
        why);
  }

  private synchronized boolean enter() {
    serving += leaving ? 0 : 1;
    return !leaving;
  }

  private synchronized void exit() {
    serving--;
    notifyAll();
  }

  private synchronized void leave() {
    leaving = true;
    new Wait(PATIENCE_FOR_CALLS).until(this, () -> serving == 0);
  }
}
