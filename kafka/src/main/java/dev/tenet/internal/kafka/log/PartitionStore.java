package dev.tenet.internal.kafka.log;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.persistence.Archive;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.RecordSink;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.log.DurabilityFutures;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The store of one partition. Kafka compacts the topic by itself, so there is no checkpoint to
 * make.
 */
public final class PartitionStore implements Store {
  private final Topics topics;
  private final int partition;
  private final Records loaded;
  private final long commitsLoaded;
  private final @Nullable FrameQueue queue;
  private final @Nullable DurabilityFutures futures;
  private final Runnable release;
  private final AtomicBoolean closed = new AtomicBoolean();

  /**
   * @param queue null if it only reads
   * @param release runs at the end of closing
   */
  public PartitionStore(
      Topics topics,
      int partition,
      Records loaded,
      long commitsLoaded,
      @Nullable FrameQueue queue,
      Runnable release) {
    this.topics = topics;
    this.partition = partition;
    this.loaded = loaded;
    this.commitsLoaded = commitsLoaded;
    this.queue = queue;
    this.release = release;
    futures = queue == null ? null : new DurabilityFutures(queue);
  }

  /** For a session that has its state already, or has none yet. */
  public PartitionStore(Topics topics, int partition, FrameQueue queue) {
    this(topics, partition, new Records(false), 0, queue, () -> {});
  }

  @Override
  public void load(RecordSink sink) {
    loaded.drainTo(sink);
  }

  @Override
  public long append(ChangeSet changes) {
    return requireNonNull(queue, "it was opened to read").append(changes);
  }

  @Override
  public long lastSequence() {
    return queue == null ? commitsLoaded : queue.lastSequence();
  }

  @Override
  public void awaitDurable(long sequence) {
    if (queue != null) {
      queue.awaitDurable(sequence);
    }
  }

  @Override
  public CompletableFuture<Void> whenDurable(long sequence, Runnable first) {
    return requireNonNull(futures, "it was opened to read").whenDurable(sequence, first);
  }

  @Override
  public void checkpoint() {
    awaitDurable(lastSequence());
  }

  /** A broker compacts only closed segments, and closes an old one when the next record comes. */
  @Override
  public void compact() {
    requireNonNull(queue, "it was opened to read").confirm(System.nanoTime());
  }

  @Override
  public void resumeCompaction() {}

  @Override
  public void verify() {
    read(contents -> {});
  }

  @Override
  public void read(Consumer<Contents> use) {
    use.accept(
        Troubles.asStore(
            topics.url(),
            () -> {
              try (StateReader reader = new StateReader(topics, partition)) {
                return reader.load().asContents(reader.end().commits());
              }
            }));
  }

  @Override
  public void backup(Path target) {
    read(Storage.inDirectory(target, StoreSettings.DEFAULT)::restore);
  }

  @Override
  public void backup(OutputStream archive) {
    read(
        contents ->
            Archive.write(contents, topics.url().toString(), archive, StoreSettings.DEFAULT));
  }

  @Override
  public void close() {
    if (!closed.compareAndSet(false, true)) {
      return;
    }
    try {
      if (queue != null) {
        queue.close();
      }
    } finally {
      Optional.ofNullable(futures).ifPresent(DurabilityFutures::close);
      release.run();
    }
  }
}
