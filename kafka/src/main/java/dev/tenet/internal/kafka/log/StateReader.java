package dev.tenet.internal.kafka.log;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.Wait;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Reads one partition of the state topic: first all that is live, and then frame by frame. One
 * thread uses it.
 */
public final class StateReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  /**
   * A dead owner's open transaction hides all that follows it, until the broker has timed it out.
   */
  private static final Duration OPEN_TRANSACTION = Duration.ofSeconds(75);

  /** Compaction has got ahead of the reader, which has to begin again. */
  public static final class Overtaken extends RuntimeException {}

  private final Topics topics;
  private final int partition;
  private final TopicPartition state;
  private final Consumer<byte[], byte[]> consumer;

  /** By key, the number of its last part, for the values that have more than one. */
  private final Map<Long, Integer> lastParts = new HashMap<>();

  private Iterator<ConsumerRecord<byte[], byte[]>> fetched = Collections.emptyIterator();
  private FrameEnd end = FrameEnd.NONE;
  private Records frame = new Records(true);
  private int recordsInFrame;

  public StateReader(Topics topics, int partition) {
    this.topics = topics;
    this.partition = partition;
    state = Topic.STATE.of(topics.url(), partition);
    // A fetch that is answered late would hold up a takeover.
    consumer =
        topics.consumer(
            Map.of(
                "max.poll.records",
                10_000,
                "max.partition.fetch.bytes",
                1 << 20,
                "fetch.max.wait.ms",
                200),
            Map.of());
    consumer.assign(List.of(state));
    consumer.seekToBeginning(List.of(state));
  }

  /** That of the last frame which it has read. */
  public FrameEnd end() {
    return end;
  }

  Map<Long, Integer> lastParts() {
    return lastParts;
  }

  public long lag() {
    return consumer.currentLag(state).orElse(0);
  }

  /**
   * The live records up to any open transaction, which the one who fences it need not wait for.
   * Null if {@code goesOn} has said no.
   */
  public @Nullable Records loadSettled(BooleanSupplier goesOn) {
    return load(IsolationLevel.READ_COMMITTED, goesOn);
  }

  private @Nullable Records load(IsolationLevel level, BooleanSupplier goesOn) {
    Records live = new Records(false);
    // What lies past the end could be used to compact what lies before it, once it is old enough.
    Duration safe = topics.compactionLag().dividedBy(2);
    while (goesOn.getAsBoolean()) {
      Wait fresh = new Wait(safe);
      long goal = topics.end(Topic.STATE, partition, level);
      readTo(goal, goesOn, record -> add(record, live));
      if ((!fresh.isOver() && recordsInFrame == 0)
          || topics.end(Topic.STATE, partition, level) == goal) {
        return goesOn.getAsBoolean() ? whole(live) : null;
      }
    }
    return null;
  }

  /** The live records, with all that was committed before the call. */
  public Records load() {
    return requireNonNull(load(IsolationLevel.READ_UNCOMMITTED, () -> true));
  }

  /** The live records as they were after one frame. */
  public Records loadThrough(long number) {
    Records live = new Records(false);
    readTo(
        topics.end(Topic.STATE, partition),
        () -> end.number() < number,
        record -> add(record, live));
    if (end.number() != number) {
      throw new Overtaken();
    }
    return live;
  }

  /** Reads on without keeping any record, until a frame or else the end. */
  public void skipThrough(long number) {
    readTo(
        topics.end(Topic.STATE, partition),
        () -> end.number() < number,
        record -> add(record, new Records(false)));
  }

  private Records whole(Records live) {
    if (recordsInFrame > 0) {
      throw damaged(
          "it ends in the middle of a frame. If a restore was cut short, delete the topics and restore again");
    }
    return live;
  }

  /** Passes on the net effect of each frame that has come, or comes within a moment. */
  public void follow(java.util.function.Consumer<ChangeSet> frames) {
    if (!fetched.hasNext()) {
      fetched = consumer.poll(POLL).iterator();
    }
    while (fetched.hasNext()) {
      follow(fetched.next(), frames);
    }
  }

  /** The same for all frames that were committed before the call. */
  public void catchUp(java.util.function.Consumer<ChangeSet> frames) {
    readTo(topics.end(Topic.STATE, partition), () -> true, record -> follow(record, frames));
  }

  /** Adds those frames to records that it has loaded. */
  public void catchUp(Records live) {
    readTo(topics.end(Topic.STATE, partition), () -> true, record -> add(record, live));
  }

  private void follow(
      ConsumerRecord<byte[], byte[]> record, java.util.function.Consumer<ChangeSet> frames) {
    long expected = end.number() + 1;
    int records = recordsInFrame;
    if (add(record, frame)) {
      if (end.number() != expected || end.records() != records) {
        throw new Overtaken();
      }
      Records whole = frame;
      frame = new Records(true);
      if (records > 0) {
        frames.accept(whole.toChanges());
      }
    }
  }

  private void readTo(
      long offset,
      BooleanSupplier goesOn,
      java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> records) {
    Wait patience = new Wait(topics.patience().plus(OPEN_TRANSACTION));
    while (goesOn.getAsBoolean() && (fetched.hasNext() || consumer.position(state) < offset)) {
      if (fetched.hasNext()) {
        records.accept(fetched.next());
        continue;
      }
      long before = consumer.position(state);
      fetched = consumer.poll(Duration.ofMillis(10)).iterator();
      if (consumer.position(state) > before) {
        patience = new Wait(topics.patience().plus(OPEN_TRANSACTION));
      } else if (patience.isOver()) {
        throw new StoreException(
            "Cannot read " + this + ": its broker gives nothing after offset " + before + ".");
      }
    }
  }

  /** Says whether the record ends a frame. */
  private boolean add(ConsumerRecord<byte[], byte[]> record, Records target) {
    ByteBuffer key = ByteBuffer.wrap(record.key() == null ? new byte[0] : record.key());
    try {
      if (key.limit() == FrameEnd.KEY_BYTES && record.value() != null) {
        end = FrameEnd.decode(record.value(), toString());
        recordsInFrame = 0;
        return true;
      }
      long id = key.getLong();
      int part = key.hasRemaining() ? key.getInt() : 0;
      if (id < 0 || part < 0 || key.hasRemaining()) {
        throw new BufferUnderflowException();
      }
      if (part > 0 && record.value() != null) {
        lastParts.merge(id, part, Math::max);
      }
      target.add(id, part, record.value());
      recordsInFrame++;
      return false;
    } catch (BufferUnderflowException e) {
      throw damaged("the record at offset " + record.offset() + " is not one of Tenet's");
    }
  }

  private StoreException damaged(String problem) {
    return new StoreException(this + " is damaged: " + problem + ".");
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  @Override
  public String toString() {
    return topics.url() + ", partition " + partition;
  }
}
