package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.log.CommitLog;
import dev.tenet.internal.persistence.log.Replay;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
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
  private final ExecutorService thread = Executors.newSingleThreadExecutor(crew);
  private volatile long thresholdBytes;

  /**
   * The ends of the segments that are not in the pages yet. Touched only by the checkpoint thread.
   */
  private final Deque<CommitLog.Mark> cuts = new ArrayDeque<>();

  // Touched only by the appending thread.
  private CompletableFuture<Boolean> background = CompletableFuture.completedFuture(true);

  public Checkpointer(Layout layout, StoreSettings settings, CommitLog log, PageStore pages) {
    this.layout = layout;
    this.settings = settings;
    this.log = log;
    this.pages = pages;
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
      background = submit(this::tryCheckpoint);
    }
  }

  public void checkpoint() {
    boolean done = Threads.await(submit(this::tryCheckpoint));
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
  public void whilePaused(Consumer<Manifest> use) {
    Threads.await(
        submit(
            () -> {
              use.accept(pages.manifest());
              return true;
            }));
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
  private boolean tryCheckpoint() {
    try {
      return foldAll();
    } catch (Throwable e) {
      log.fail(StoreException.writeFailed(layout.root(), e));
      return false;
    }
  }

  /** One segment at a time, so that catching up needs no more memory than keeping up. */
  private boolean foldAll() throws IOException {
    try {
      if (log.isSound()
          && log.lastSequence()
              > (cuts.isEmpty() ? pages.manifest().sequence() : cuts.getLast().sequence())) {
        cuts.add(log.cut());
      }
      for (; log.isSound() && !cuts.isEmpty(); cuts.removeFirst()) {
        fold(cuts.getFirst());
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

  private void fold(CommitLog.Mark cut) throws IOException {
    // Reading the log back saves keeping a copy of each change until now.
    Replay replay = Replay.upTo(layout, pages.manifest().logStart(), cut);
    pages.commit(cut, PageRewrite.apply(new Changes(replay.frames()), pages));
    for (long number : layout.segments()) {
      if (number < cut.segment()) {
        settings.disk().delete(layout.segment(number));
      }
    }
    thresholdBytes = threshold(settings, pages.manifest());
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
