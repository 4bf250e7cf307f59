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
public final class CommitLog implements Durability {
  /** The place in the log that comes just after a commit. */
  public record Mark(long sequence, long segment, long position) {}

  private final LogWriter writer;
  private final int maxUnsyncedBytes;
  private final ReentrantLock lock = new ReentrantLock();

  /** For the few who need the writer itself to be free, rather than a commit to be durable. */
  private final Condition writeEnded = lock.newCondition();

  private final Sleepers sleepers = new Sleepers();
  private List<ByteBuffer> queued = new ArrayList<>();
  private long queuedBytes;
  private volatile long bytesSinceCut;
  private boolean writing;
  private boolean refusing;
  private volatile long last;
  private volatile Mark durable;
  private volatile @Nullable StoreException failure;
  private final StoreException unexplained;

  public CommitLog(Layout layout, StoreSettings settings, Replay replay) {
    writer = new LogWriter(layout, settings.disk(), replay.last().number(), replay.last().bytes());
    maxUnsyncedBytes = settings.maxUnsyncedBytes();
    bytesSinceCut = replay.bytes();
    last = replay.lastSequence();
    unexplained =
        StoreException.writeFailed(
            layout.root(), new IOException("Java ran out of memory or stack"));
    durable = writer.markAfter(last);
  }

  public long append(ByteBuffer entries) {
    lock.lock();
    try {
      while (queuedBytes >= maxUnsyncedBytes) {
        checkSound();
        if (writing) {
          writeEnded.awaitUninterruptibly();
        } else {
          writeQueued(/* rotate= */ false).wake();
        }
      }
      checkSound();
      if (refusing) {
        throw new IllegalStateException("The store is closed");
      }
      int bytes = FrameHeader.BYTES + entries.remaining();
      long sinceCut = bytesSinceCut() + bytes;
      long sequence = last + 1;
      // Nothing after this line can fail, so a commit is either queued and counted, or neither.
      queued.add(entries);
      queuedBytes += bytes;
      bytesSinceCut = sinceCut;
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
    return bytesSinceCut;
  }

  @Override
  public boolean isDurable(long sequence) {
    if (sequence > last) {
      throw new IllegalArgumentException("Commit " + sequence + " has not been appended");
    }
    return sequence <= durable.sequence();
  }

  public Mark durable() {
    return durable;
  }

  @Override
  public void awaitDurable(long sequence) {
    checkSound();
    while (!isDurable(sequence)) {
      writeOrQueueUp(sequence).run();
    }
  }

  /** Gives what remains to be done once the lock is free: to sleep, or to wake those who do. */
  private Runnable writeOrQueueUp(long sequence) {
    lock.lock();
    try {
      if (isDurable(sequence)) {
        return () -> {};
      }
      checkSound();
      return writing ? sleepers.add(sequence)::sleep : writeQueued(/* rotate= */ false)::wake;
    } finally {
      lock.unlock();
    }
  }

  /** Syncs what is queued and begins a new segment. */
  public Mark cut() {
    lock.lock();
    try {
      awaitWriter();
      checkSound();
      bytesSinceCut = 0;
      writeQueued(/* rotate= */ true).wake();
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
      if (!writing) {
        sleepers.release(Long.MAX_VALUE).wake();
      }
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

  @Override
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

  private void awaitWriter() {
    while (writing) {
      writeEnded.awaitUninterruptibly();
    }
  }

  /**
   * Entered and left with the lock held, which it gives up while it uses the disk. The caller must
   * wake those that it gives.
   */
  @SuppressWarnings("LockNotBeforeTry")
  private Sleepers.Sleeper writeQueued(boolean rotate) {
    List<ByteBuffer> commits = queued;
    long through = last;
    queued = new ArrayList<>();
    queuedBytes = 0;
    writing = true;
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
    } catch (Throwable e) {
      problem = e;
    }
    relock();
    if (problem == null) {
      durable = reached;
    } else if (failure == null) {
      // The frame's commits are gone, so the log must stop even if saying why fails too.
      failure = unexplained;
      failure = explained(problem);
    }
    writing = false;
    writeEnded.signalAll();
    return sleepers.release(isSound() ? durable.sequence() : Long.MAX_VALUE);
  }

  /** Queueing for a lock allocates, and others would wait for ever if this gave up. */
  private void relock() {
    try {
      lock.lock();
    } catch (OutOfMemoryError e) {
      while (!lock.tryLock()) {
        Thread.onSpinWait();
      }
    }
  }

  private StoreException explained(Throwable problem) {
    try {
      return StoreException.writeFailed(writer.file(), problem);
    } catch (VirtualMachineError e) {
      return unexplained;
    }
  }
}
