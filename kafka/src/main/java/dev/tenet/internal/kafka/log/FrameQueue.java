package dev.tenet.internal.kafka.log;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.base.Bell;
import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.ErasureMark;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.base.Wait;
import dev.tenet.internal.persistence.checkpoint.Changes;
import dev.tenet.internal.persistence.log.Durability;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Group commit for one partition. Commits queue in memory, and one thread sends the net effect of
 * all that are queued as a frame. After any failure it stops for good, and the next owner finds out
 * what was stored.
 */
public final class FrameQueue implements Durability {
  private static final int MOST_UNSENT_BYTES = 8 << 20;
  private static final Duration FOR_EVER = Duration.ofDays(365);

  private static final class Load {
    final List<ChangeSet> commits = new ArrayList<>();
    final Streamed streamed = new Streamed();
    long bytes;
    boolean wanted;
    boolean hasNews;
  }

  private final StateWriter writer;
  private final KafkaUrl url;
  private final String name;
  private final Thread thread = Threads.daemon("tenet-commits", this::keepSending);
  private final Bell bell = new Bell();

  private Load queued = new Load();
  private @Nullable Load gathering;
  private long calls;
  private volatile long lastSequence;
  private volatile FrameEnd end;
  private volatile long confirmedNanos;
  private volatile @Nullable StoreException failure;
  private volatile Runnable news = () -> {};

  /** The reader has read to the end since the writer was made. */
  public FrameQueue(StateWriter writer, StateReader reader, KafkaUrl url) {
    this.writer = writer;
    this.url = url;
    name = reader.toString();
    writer.follow(reader);
    end = reader.end();
    calls = end.calls();
    lastSequence = end.commits();
    confirmedNanos = System.nanoTime() - FOR_EVER.toNanos();
    thread.start();
  }

  /** That of the last durable frame. */
  public FrameEnd end() {
    return end;
  }

  /**
   * The listener hears of each frame with commits that were not made {@link #together}, and of a
   * failure.
   */
  public void onNews(Runnable listener) {
    news = listener;
  }

  long lastSequence() {
    checkSound();
    return lastSequence;
  }

  synchronized long append(ChangeSet changes) {
    if (gathering == null) {
      awaitRoom();
    }
    checkSound();
    Load load = gathering == null ? queued : gathering;
    load.commits.add(changes);
    load.bytes += changes.entries().limit();
    load.hasNews |= gathering == null;
    lastSequence = lastSequence() + 1;
    return lastSequence;
  }

  /**
   * Makes the commits of the work, and what it streams, part of one frame. Its caller holds the
   * write lock.
   */
  public void together(Consumer<Streamed> work) {
    Load load = new Load();
    synchronized (this) {
      gathering = load;
    }
    try {
      work.accept(load.streamed);
    } catch (Throwable e) {
      // The commits must not be stored without their places in the streams.
      fail(e);
      throw requireNonNull(failure).again();
    }
    synchronized (this) {
      gathering = null;
      queued.commits.addAll(load.commits);
      queued.streamed.add(load.streamed);
      queued.bytes += load.bytes + load.streamed.bytes;
    }
    bell.ring();
  }

  /** Whether the work that is being done {@link #together} may add more. */
  public synchronized boolean hasRoomToGather() {
    return requireNonNull(gathering).bytes + gathering.streamed.bytes < MOST_UNSENT_BYTES;
  }

  public synchronized void awaitRoom() {
    if (queued.bytes >= MOST_UNSENT_BYTES) {
      await(() -> queued.bytes < MOST_UNSENT_BYTES);
    }
  }

  @Override
  public boolean isSound() {
    return failure == null;
  }

  @Override
  public boolean isDurable(long sequence) {
    return sequence <= end.commits();
  }

  @Override
  public void awaitDurable(long sequence) {
    if (!isDurable(sequence)) {
      synchronized (this) {
        await(() -> isDurable(sequence));
      }
    }
  }

  /**
   * Returns once a frame that began after this time is durable, which shows that nobody else had
   * the partition.
   */
  public void confirm(long sinceNanos) {
    if (confirmedNanos - sinceNanos < 0) {
      synchronized (this) {
        queued.wanted = true;
        await(() -> confirmedNanos - sinceNanos >= 0);
      }
    }
  }

  /**
   * Stores where the requests that nobody has begun start, or -1, and returns once that is durable.
   */
  public synchronized void noteCalls(long offset) {
    calls = offset;
    confirm(System.nanoTime());
  }

  /** Each call to the brokers has a time limit, so this ends. */
  private void await(BooleanSupplier condition) {
    bell.ring();
    new Wait(FOR_EVER).until(this, () -> failure != null || condition.getAsBoolean());
    if (!condition.getAsBoolean()) {
      checkSound();
    }
  }

  public void checkSound() {
    StoreException cause = failure;
    if (cause != null) {
      throw cause.again();
    }
  }

  private void keepSending() {
    try {
      while (failure == null) {
        if (!sendQueued()) {
          bell.await(Long.MAX_VALUE);
        }
      }
    } catch (Throwable e) {
      fail(e);
    }
  }

  private boolean sendQueued() {
    Load load;
    long began;
    long nextCalls;
    synchronized (this) {
      load = queued;
      if (load.commits.isEmpty() && load.streamed.isEmpty() && !load.wanted) {
        return false;
      }
      queued = new Load();
      began = System.nanoTime();
      nextCalls = calls;
      notifyAll();
    }
    FrameEnd next = after(load, nextCalls);
    writer.begin();
    Changes net = new Changes(load.commits.stream().map(ChangeSet::entries).toList());
    net.forEachDeletion(key -> writer.put(key, null));
    net.forEachLive(
        ErasureMark.without(
            (entries, at) -> writer.put(Entries.key(entries, at), Entries.value(entries, at))));
    load.streamed.records.forEach(record -> writer.send(record, next.number()));
    writer.commit(next);
    synchronized (this) {
      end = next;
      confirmedNanos = began;
      notifyAll();
    }
    if (load.hasNews) {
      news.run();
    }
    return true;
  }

  private FrameEnd after(Load load, long nextCalls) {
    Streamed streamed = load.streamed;
    Map<Integer, Long> heard = new HashMap<>(end.heard());
    streamed.heard.forEach((partition, frame) -> heard.merge(partition, frame, Math::max));
    return new FrameEnd(
        end.number() + 1,
        end.commits() + load.commits.size(),
        0,
        streamed.commands < 0 ? end.commands() : streamed.commands,
        streamed.input < 0 ? end.input() : streamed.input,
        nextCalls,
        heard);
  }

  private void fail(Throwable cause) {
    stop(
        StoreException.outOfStep(
            "Cannot write to "
                + name
                + ": "
                + Troubles.describe(url, cause)
                + ". Commits that were not acknowledged may or may not be stored.",
            cause instanceof KafkaException ? null : cause,
            true));
    news.run();
  }

  private synchronized void stop(StoreException cause) {
    failure = failure == null ? cause : failure;
    notifyAll();
    bell.ring();
  }

  /** Sends what is queued, unless it has failed. */
  public void close() {
    try {
      synchronized (this) {
        if (failure == null && (!isDurable(lastSequence) || !queued.streamed.isEmpty())) {
          confirm(System.nanoTime());
        }
      }
    } finally {
      stop(new StoreException(name + " is closed."));
      writer.close();
      new Wait(Duration.ofSeconds(1)).forEndOf(thread);
    }
  }
}
