package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.ErasureMark;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.log.CommitLog;
import dev.tenet.internal.persistence.log.Replay;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Owns the thread that uses Eclipse Store, which a caller's interrupt therefore never reaches. */
public final class Checkpointer {
  private static final Logger LOG = LoggerFactory.getLogger(Checkpointer.class);
  private static final int MAX_THRESHOLD_FACTOR = 4;
  private static final int HEAPS_PER_THRESHOLD = 32;
  private static final int BACKLOG_FACTOR = 2;

  private final Layout layout;
  private final StoreSettings settings;
  private final CommitLog log;
  private final PageStore pages;
  private final Threads.Crew crew = new Threads.Crew("tenet-checkpoint");
  private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(1, crew);
  private volatile long thresholdBytes;

  /**
   * The ends of the segments that are not in the pages yet. Touched only by the checkpoint thread.
   */
  private final Deque<CommitLog.Mark> cuts = new ArrayDeque<>();

  /** The last commit that has erased something, and the last that a compaction has covered. */
  private final AtomicLong lastErasure = new AtomicLong();

  private long lastCompacted;
  private boolean compactionPlanned;

  // Touched only by the appending thread.
  private CompletableFuture<Boolean> background = CompletableFuture.completedFuture(true);

  public Checkpointer(Layout layout, StoreSettings settings, CommitLog log, PageStore pages) {
    this.layout = layout;
    this.settings = settings;
    this.log = log;
    this.pages = pages;
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    thresholdBytes = threshold(settings, pages.manifest());
  }

  /** Visits the checkpoint with the changes applied, on the calling thread. */
  public void load(Changes changes, Entries.Visitor live) {
    List<Page> all = pages.manifest().pages();
    if (all.isEmpty()) {
      changes.forEachLive(live);
      return;
    }
    List<List<Page>> runs = PageStore.runs(all);
    CompletableFuture<List<ByteBuffer>> ahead = read(runs.get(0));
    int index = 0;
    for (int run = 1; run <= runs.size(); run++) {
      List<ByteBuffer> contents = Threads.await(ahead);
      if (run < runs.size()) {
        ahead = read(runs.get(run));
      }
      for (ByteBuffer content : contents) {
        changes.merge(content, KeyRange.ofPage(all, index++), live);
      }
    }
  }

  /** Starts a checkpoint if the log has grown, and waits if the last one has fallen far behind. */
  public void keepUp() {
    if (!background.isDone() && log.bytesSinceCut() >= BACKLOG_FACTOR * thresholdBytes) {
      Threads.await(background);
    }
    if (background.isDone() && log.bytesSinceCut() >= thresholdBytes) {
      background = submit(() -> tryCheckpoint(false));
    }
  }

  public void checkpoint() {
    require(Threads.await(submit(() -> tryCheckpoint(false))));
  }

  public void compact() {
    require(Threads.await(submit(this::tryCompact)));
  }

  /** Notes that the loaded records have the {@link ErasureMark}. */
  public void foundErasure() {
    lastErasure.set(log.lastSequence());
  }

  /**
   * Plans a compaction. It waits, so that one serves many erasures and other checkpoints stay
   * cheap.
   */
  public void erased(long sequence) {
    lastErasure.set(sequence);
    planCompaction();
  }

  /** A crash may have come before a compaction, or just before it deleted the old log. */
  public void resumeCompaction() {
    Threads.await(
        submit(
            () -> {
              try {
                deleteOldSegments();
                return true;
              } catch (IOException e) {
                throw StoreException.cannot("delete the old log of", layout.root(), e);
              }
            }));
    if (lastErasure.get() > 0) {
      var unused = submit(this::tryCompactIfOwed);
    }
  }

  public void compactIfOwed() {
    Threads.await(submit(this::tryCompactIfOwed));
  }

  private synchronized void planCompaction() {
    if (!compactionPlanned && !thread.isShutdown()) {
      var unused =
          thread.schedule(
              this::compactAsPlanned, settings.compactAfter().toNanos(), TimeUnit.NANOSECONDS);
      compactionPlanned = true;
    }
  }

  private boolean compactAsPlanned() {
    synchronized (this) {
      compactionPlanned = false;
    }
    return tryCompactIfOwed();
  }

  private boolean tryCompactIfOwed() {
    try {
      if (lastErasure.get() <= lastCompacted || !log.isSound() || tryCompact()) {
        return true;
      }
    } catch (StoreException noRoom) {
      LOG.warn("A compaction is put off. {}", noRoom.getMessage());
    }
    planCompaction();
    return false;
  }

  /** Running out of room halfway would end the session, and the next one too. */
  private boolean tryCompact() {
    long needed =
        log.bytesSinceCut()
            + pages.manifest().pages().stream().mapToLong(Page::bytes).sum()
            + 2L * settings.dataFileBytes();
    try {
      if (settings.disk().room(layout.root()) < needed) {
        throw new IOException("the disk needs " + ((needed >> 20) + 1) + " MiB of free space");
      }
    } catch (IOException e) {
      throw StoreException.cannot("compact", layout.root(), e);
    }
    return tryCheckpoint(true);
  }

  private void require(boolean done) {
    log.checkSound();
    if (!done) {
      throw new StoreException(
          "Cannot checkpoint "
              + layout.root()
              + ": Java has too little memory. All commits are safe in the log.");
    }
  }

  public void close() {
    CompletableFuture<Boolean> stopped;
    synchronized (this) {
      stopped = submit(this::stopPages);
      thread.shutdown();
    }
    try {
      Threads.await(stopped);
    } finally {
      crew.awaitEnd();
    }
  }

  /** Hands over the manifest, while no checkpoint can change or delete files. */
  public <T> T whilePaused(Function<Manifest, T> use) {
    return Threads.await(submit(() -> use.apply(pages.manifest())));
  }

  private synchronized <T> CompletableFuture<T> submit(Supplier<T> task) {
    if (thread.isShutdown()) {
      throw new IllegalStateException("The store is closed");
    }
    return CompletableFuture.supplyAsync(task, thread);
  }

  private CompletableFuture<List<ByteBuffer>> read(List<Page> run) {
    return submit(
        () -> {
          try {
            return pages.read(run);
          } catch (StoreException e) {
            throw e;
          } catch (IOException | RuntimeException e) {
            throw StoreException.cannot("read", layout.pages(), e);
          }
        });
  }

  /**
   * A failure stops the log, as Eclipse Store is unusable after one and the log would grow. A lack
   * of memory only puts the checkpoint off.
   */
  private boolean tryCheckpoint(boolean compacts) {
    try {
      return foldAll(compacts);
    } catch (Throwable e) {
      log.fail(StoreException.writeFailed(layout.root(), e));
      return false;
    }
  }

  /** One segment at a time, so that catching up needs no more memory than keeping up. */
  private boolean foldAll(boolean compacts) throws IOException {
    try {
      long folded = cuts.isEmpty() ? pages.manifest().sequence() : cuts.getLast().sequence();
      // Even a segment with no commit may hold a torn one.
      if (log.isSound() && (compacts || log.lastSequence() > folded)) {
        cuts.add(log.cut());
      }
      for (; log.isSound() && !cuts.isEmpty(); cuts.removeFirst()) {
        fold(cuts.getFirst(), compacts && cuts.size() == 1);
      }
      return true;
    } catch (IOException | RuntimeException | Error e) {
      if (!lacksMemory(e) || !log.isSound() || !pages.startOver()) {
        throw e;
      }
      LOG.warn("A checkpoint of {} is put off, since Java has too little memory", layout.root());
      return false;
    }
  }

  private static boolean lacksMemory(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof OutOfMemoryError || lacksMemory(failure.getCause()));
  }

  private void fold(CommitLog.Mark cut, boolean compacts) throws IOException {
    // Reading the log back saves keeping a copy of each change until now.
    Replay replay = Replay.upTo(layout, pages.manifest().logStart(), cut);
    List<ByteBuffer> frames = new ArrayList<>(replay.frames());
    if (compacts) {
      // This rewrites a page even if there is no mark, which makes Eclipse Store look at its files.
      frames.add(ErasureMark.removal());
    }
    pages.commit(cut, PageRewrite.apply(new Changes(frames), pages), compacts);
    deleteOldSegments();
    if (compacts) {
      settings.disk().syncDirectory(layout.root());
      lastCompacted = cut.sequence();
    }
    thresholdBytes = threshold(settings, pages.manifest());
  }

  private void deleteOldSegments() throws IOException {
    for (long number : layout.segments()) {
      if (number < pages.manifest().firstSegment()) {
        settings.disk().delete(layout.segment(number));
      }
    }
  }

  private boolean stopPages() {
    try {
      pages.stop();
      return true;
    } catch (IOException | RuntimeException e) {
      throw StoreException.cannot("close", layout.pages(), e);
    }
  }

  /** Scattered changes touch every page, so a larger database waits for more of them. */
  private static long threshold(StoreSettings settings, Manifest manifest) {
    long least = settings.checkpointAfterBytes();
    long half = manifest.pages().stream().mapToLong(Page::bytes).sum() / 2;
    // A checkpoint reads its segment into the heap.
    return Math.min(
        Runtime.getRuntime().maxMemory() / HEAPS_PER_THRESHOLD,
        Math.max(least, Math.min(half, MAX_THRESHOLD_FACTOR * least)));
  }
}
