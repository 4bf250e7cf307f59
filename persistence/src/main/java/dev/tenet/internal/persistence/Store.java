package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * A durable map from non-negative keys to bytes, read once at open and changed by atomic commits.
 *
 * <p>Trouble with the files is a {@link StoreException}. Once a write or a sync has failed, every
 * call fails, though {@link #close} still releases everything.
 */
public interface Store extends AutoCloseable {

  /** Tells whether the directory holds a Tenet database, sound or not. */
  static boolean exists(Path directory) {
    return Format.isOrWasDatabase(new Layout(directory));
  }

  /**
   * Opens the database, or creates it if the directory is missing or empty, and locks it until
   * {@link #close}.
   */
  static Store open(Path directory) {
    return open(directory, StoreSettings.DEFAULT);
  }

  /** The same on another disk or at other sizes, for tests. */
  static Store open(Path directory, StoreSettings settings) {
    return DiskStore.open(directory, settings);
  }

  /**
   * Hands over the net effect of all commits so far: every live record, in ascending key order.
   * Call it at most once, before any append.
   */
  void load(RecordSink sink);

  /**
   * Adds one atomic commit without waiting for the disk, unless the disk is far behind. Only one
   * thread at a time may call this.
   *
   * @return the commit's sequence number: 1, 2, and so on, continuing across reopens
   */
  long append(ChangeSet changes);

  /** Returns the sequence number of the last commit, durable or not, or 0 if there is none. */
  long lastSequence();

  /**
   * How many commits the database has had. That is the last sequence number, unless some were lost.
   */
  default long commitCount() {
    return lastSequence();
  }

  /**
   * Waits until that commit and all before it are on disk. Concurrent callers share one sync. An
   * interrupt does not end the wait, and stays set.
   */
  void awaitDurable(long sequence);

  /**
   * Like {@link #awaitDurable}, without blocking unless 10,000 futures wait already. Continuations
   * may block and use the store.
   *
   * @param first runs before the future completes, and holds up later futures
   */
  CompletableFuture<Void> whenDurable(long sequence, Runnable first);

  /** Moves all commits so far from the log into the checkpoint, and waits until that is done. */
  void checkpoint();

  /**
   * A checkpoint after which no file holds anything that the commits so far have replaced or
   * deleted. Commits go on.
   */
  void compact();

  /**
   * Takes up, in the background, the compaction that an earlier opening was left owing for an
   * {@link Batch#markErasure erasure}. Call it after {@link #load}, unless the files are only to be
   * read. Later erasures are followed up without it.
   */
  void resumeCompaction();

  /**
   * Reads every file again and checks it, while commits go on. A failure does not stop the store.
   */
  void verify();

  /**
   * Copies the live records of all durable commits to a missing or empty directory while commits go
   * on, and opens the copy to check it. A failure does not stop the store, and leaves no copy.
   */
  void backup(Path target);

  /** Lends the live records of all durable commits, while commits go on. */
  void read(Consumer<Contents> use);

  /** The same as an {@link Archive}. The stream is left open. */
  void backup(OutputStream archive);

  /**
   * Syncs, checkpoints if anything was appended since open, and releases the lock, even if it
   * throws. Closing again does nothing.
   */
  @Override
  void close();
}
