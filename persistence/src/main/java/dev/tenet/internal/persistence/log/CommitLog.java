package dev.tenet.internal.persistence.log;

import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Group commit. Commits queue in memory; the first thread that needs one on disk writes all that
 * are queued, outside the lock, while the others wait for it.
 */
public final class CommitLog {
  /** The place in the log that comes just after a commit. */
  public record Mark(long sequence, long segment, long position) {}

  private final LogWriter writer;
  private final int maxUnsyncedBytes;
  private final ReentrantLock lock = new ReentrantLock();

  /** Waits for the write that is under way. */
  private Condition thisWrite = lock.newCondition();

  /** Waits for the write after it. Only one of these threads need wake to begin that. */
  private Condition nextWrite = lock.newCondition();

  private long writingThrough;

  private List<ByteBuffer> queued = new ArrayList<>();
  private long queuedBytes;
  private long bytesSinceCut;
  private boolean writing;
  private boolean refusing;
  private volatile long last;
  private volatile Mark durable;
  private volatile @Nullable StoreException failure;

  public CommitLog(Layout layout, StoreSettings settings, Replay replay) {
    writer = new LogWriter(layout, settings.disk(), replay.last().number(), replay.last().bytes());
    maxUnsyncedBytes = settings.maxUnsyncedBytes();
    bytesSinceCut = replay.bytes();
    last = replay.lastSequence();
    durable = writer.markAfter(last);
  }

  public long append(ByteBuffer entries) {
    lock.lock();
    try {
      while (queuedBytes >= maxUnsyncedBytes) {
        syncThrough(last);
      }
      checkSound();
      if (refusing) {
        throw new IllegalStateException("The store is closed");
      }
      queued.add(entries);
      queuedBytes += FrameHeader.BYTES + entries.remaining();
      bytesSinceCut += FrameHeader.BYTES + entries.remaining();
      long sequence = last + 1;
      last = sequence;
      return sequence;
    } finally {
      lock.unlock();
    }
  }

  public long lastSequence() {
    return last;
  }

  public long bytesSinceCut() {
    lock.lock();
    try {
      return bytesSinceCut;
    } finally {
      lock.unlock();
    }
  }

  boolean isDurable(long sequence) {
    if (sequence > last) {
      throw new IllegalArgumentException("Commit " + sequence + " has not been appended");
    }
    return sequence <= durable.sequence();
  }

  public Mark durable() {
    return durable;
  }

  public void awaitDurable(long sequence) {
    checkSound();
    if (!isDurable(sequence)) {
      lock.lock();
      try {
        syncThrough(sequence);
      } finally {
        lock.unlock();
      }
    }
  }

  /** Syncs what is queued and begins a new segment. */
  public Mark cut() {
    lock.lock();
    try {
      awaitWriter();
      checkSound();
      bytesSinceCut = 0;
      writeQueued(/* rotate= */ true);
      checkSound();
      return durable;
    } finally {
      lock.unlock();
    }
  }

  /** Stops the log for good. After a failed sync, a retry could report success for lost data. */
  public void fail(StoreException cause) {
    lock.lock();
    try {
      if (failure == null) {
        failure = cause;
      }
      nextWrite.signalAll();
    } finally {
      lock.unlock();
    }
  }

  public void checkSound() {
    StoreException cause = failure;
    if (cause != null) {
      throw cause.again();
    }
  }

  public boolean isSound() {
    return failure == null;
  }

  public void refuseAppends() {
    lock.lock();
    try {
      refusing = true;
    } finally {
      lock.unlock();
    }
  }

  public void close() {
    lock.lock();
    try {
      awaitWriter();
      writer.close();
    } catch (IOException e) {
      throw StoreException.cannot("close", writer.file(), e);
    } finally {
      lock.unlock();
    }
  }

  private void syncThrough(long sequence) {
    while (durable.sequence() < sequence) {
      checkSound();
      if (writing) {
        (sequence <= writingThrough ? thisWrite : nextWrite).awaitUninterruptibly();
      } else {
        writeQueued(/* rotate= */ false);
      }
    }
  }

  private void awaitWriter() {
    while (writing) {
      thisWrite.awaitUninterruptibly();
    }
  }

  /** Entered and left with the lock held, which it gives up while it uses the disk. */
  @SuppressWarnings("LockNotBeforeTry")
  private void writeQueued(boolean rotate) {
    List<ByteBuffer> commits = queued;
    long through = last;
    queued = new ArrayList<>();
    queuedBytes = 0;
    writing = true;
    writingThrough = through;
    Condition empty = thisWrite;
    thisWrite = nextWrite;
    nextWrite = empty;
    Throwable problem = null;
    Mark reached = durable;
    lock.unlock();
    try {
      if (!commits.isEmpty()) {
        writer.write(through - commits.size() + 1, commits);
      }
      if (rotate) {
        writer.rotate(through + 1);
      }
      reached = writer.markAfter(through);
    } catch (IOException | RuntimeException | Error e) {
      problem = e;
    }
    lock.lock();
    writing = false;
    thisWrite.signalAll();
    nextWrite.signal();
    if (problem == null) {
      durable = reached;
    } else {
      fail(StoreException.writeFailed(writer.file(), problem));
    }
  }
}
