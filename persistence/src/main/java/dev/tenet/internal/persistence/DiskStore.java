package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.DirectoryLock;
import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.ErasureMark;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.checkpoint.Changes;
import dev.tenet.internal.persistence.checkpoint.Checkpointer;
import dev.tenet.internal.persistence.checkpoint.Manifest;
import dev.tenet.internal.persistence.checkpoint.PageStore;
import dev.tenet.internal.persistence.log.CommitLog;
import dev.tenet.internal.persistence.log.DurabilityFutures;
import dev.tenet.internal.persistence.log.Replay;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A store in a directory: opens, connects and closes the log and the checkpoint. */
final class DiskStore implements Store {
  private final Layout layout;
  private final StoreSettings settings;
  private final Runnable releaseLock;
  private final CommitLog log;
  private final DurabilityFutures futures;
  private final Checkpointer checkpointer;
  private final long sequenceAtOpen;
  private final AtomicReference<@Nullable List<ByteBuffer>> unloadedFrames;
  private boolean upgraded;
  private boolean closed;

  DiskStore(Layout layout, StoreSettings settings, Runnable releaseLock) throws IOException {
    Manifest manifest = Manifest.read(layout);
    Replay replay = Replay.ofAll(layout, manifest.logStart());
    PageStore pages = new PageStore(layout, settings, manifest);
    replay.secure(layout, settings.disk());
    this.layout = layout;
    this.settings = settings;
    this.releaseLock = releaseLock;
    log = new CommitLog(layout, settings, replay);
    futures = new DurabilityFutures(log);
    checkpointer = new Checkpointer(layout, settings, log, pages);
    sequenceAtOpen = replay.lastSequence();
    unloadedFrames = new AtomicReference<>(replay.frames());
  }

  static Store open(Path directory, StoreSettings settings) {
    try {
      Format.check(new Layout(directory));
      Format.createDirectories(directory.toAbsolutePath(), settings.disk());
      Layout layout = new Layout(directory.toRealPath());
      DirectoryLock lock = DirectoryLock.acquire(layout);
      try {
        // Another process may have changed the directory before the lock was taken.
        Format.check(layout);
        if (!Layout.holdsDatabase(layout.root())) {
          Format.create(layout, settings.disk());
        }
        return new DiskStore(layout, settings, lock::release);
      } catch (IOException | RuntimeException | Error e) {
        lock.release();
        throw e;
      }
    } catch (IOException e) {
      throw StoreException.cannot("open the database", directory, e);
    }
  }

  @Override
  public void load(RecordSink sink) {
    log.checkSound();
    List<ByteBuffer> frames = unloadedFrames.getAndSet(null);
    if (frames == null) {
      throw new IllegalStateException("A store can be loaded only once, before any other use");
    }
    checkpointer.load(
        new Changes(frames),
        (entries, at) -> {
          if (Entries.key(entries, at) == ErasureMark.KEY) {
            checkpointer.foundErasure();
          } else {
            sink.accept(Entries.key(entries, at), Entries.value(entries, at));
          }
        });
  }

  @Override
  public long append(ChangeSet changes) {
    unloadedFrames.lazySet(null);
    if (!upgraded) {
      upgrade();
    }
    checkpointer.keepUp();
    long sequence = log.append(changes.entries());
    if (changes.erases()) {
      checkpointer.erased(sequence);
    }
    return sequence;
  }

  private void upgrade() {
    try {
      Format.upgrade(layout, settings.disk());
      upgraded = true;
    } catch (IOException e) {
      throw StoreException.cannot("raise the format of the database", layout.root(), e);
    }
  }

  @Override
  public long lastSequence() {
    log.checkSound();
    return log.lastSequence();
  }

  @Override
  public void awaitDurable(long sequence) {
    log.awaitDurable(sequence);
  }

  @Override
  public CompletableFuture<Void> whenDurable(long sequence, Runnable first) {
    return futures.whenDurable(sequence, first);
  }

  @Override
  public void checkpoint() {
    unloadedFrames.set(null);
    checkpointer.checkpoint();
  }

  @Override
  public void compact() {
    unloadedFrames.set(null);
    checkpointer.compact();
  }

  @Override
  public void resumeCompaction() {
    checkpointer.resumeCompaction();
  }

  @Override
  public void verify() {
    withSnapshot(snapshot -> {});
  }

  @Override
  public void backup(Path target) {
    withSnapshot(
        snapshot ->
            Backup.write(
                files -> snapshot.copyTo(files, settings.dataFileBytes()),
                layout.root(),
                target,
                settings));
  }

  @Override
  public void backup(OutputStream archive) {
    withSnapshot(
        snapshot ->
            Archive.write(
                files -> snapshot.copyTo(files, settings.dataFileBytes()),
                layout.root().toString(),
                archive));
  }

  @Override
  public void read(Consumer<Contents> use) {
    withSnapshot(use::accept);
  }

  private void withSnapshot(Consumer<Snapshot> use) {
    try (Snapshot snapshot =
        checkpointer.whilePaused(manifest -> Snapshot.take(layout, manifest, log.durable()))) {
      snapshot.verify();
      use.accept(snapshot);
    }
  }

  @Override
  @SuppressWarnings("try") // The resources are there only to be closed, last first.
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    unloadedFrames.set(null);
    log.refuseAppends();
    try (Release unlock = releaseLock::run;
        Release closeLog = log::close;
        Release stopFutures = futures::close;
        Release stopCheckpoints = checkpointer::close) {
      log.awaitDurable(log.lastSequence());
      if (log.lastSequence() > sequenceAtOpen) {
        checkpointer.compactIfOwed();
        checkpointer.checkpoint();
      }
    }
  }

  private interface Release extends AutoCloseable {
    @Override
    void close();
  }

  record Directory(Path path, StoreSettings settings) implements Storage {
    @Override
    public Guarantees guarantees() {
      return new Guarantees(/* keepsRecords= */ true, /* waitsForDurability= */ true);
    }

    @Override
    public boolean exists() {
      return Store.exists(path);
    }

    @Override
    public void restore(Contents contents) {
      Backup.write(Backup.of(contents, settings), null, path, settings);
    }

    @Override
    public Store open() {
      return DiskStore.open(path, settings);
    }

    @Override
    public String toString() {
      return path.toString();
    }
  }
}
