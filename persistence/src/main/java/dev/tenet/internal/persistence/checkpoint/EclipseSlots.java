package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.base.Threads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.serializer.memory.XMemory;
import org.eclipse.serializer.persistence.binary.types.Binary;
import org.eclipse.serializer.persistence.binary.types.ChunksBuffer;
import org.eclipse.serializer.persistence.types.PersistenceIdSet;
import org.eclipse.serializer.util.BufferSizeProviderIncremental;
import org.eclipse.store.storage.types.StorageRequestAcceptor;
import org.eclipse.store.storage.types.StorageSystem;
import org.jspecify.annotations.Nullable;

/** Numbered byte arrays in a running Eclipse Store. For one thread, which nobody interrupts. */
final class EclipseSlots {

  private static final long NO_TIME_LIMIT = Long.MAX_VALUE;
  private static final int CHUNK_BYTES = 256 << 10;

  private final Set<Long> retired = ConcurrentHashMap.newKeySet();
  private final StorageSystem system;
  private final StorageRequestAcceptor requests;
  private @Nullable Thread channel;
  private volatile boolean stopping;
  private volatile boolean thorough;

  EclipseSlots(Path directory, StoreSettings settings) throws IOException {
    system =
        EclipseSetup.create(
            directory,
            settings,
            task -> channel = Threads.daemon("tenet-pages", task),
            retired::add,
            () -> stopping,
            () -> thorough);
    try {
      requests = system.start().createRequestAcceptor();
    } catch (RuntimeException | Error e) {
      endChannel();
      throw e;
    }
  }

  /** The content of the pages, by slot. */
  Map<Integer, byte[]> read(List<Page> pages) throws IOException {
    var ids = new PersistenceIdSet.Default();
    pages.forEach(page -> ids.accept(EclipseEntity.objectId(page.slot())));
    Binary entities = call(() -> requests.queryByObjectIds(new PersistenceIdSet[] {ids}));
    Map<Integer, byte[]> contents = new HashMap<>();
    for (ByteBuffer buffer : entities.buffers()) {
      ByteBuffer in = buffer.duplicate();
      for (int at = 0;
          at < in.limit();
          at += EclipseEntity.HEADER_BYTES + EclipseEntity.dataBytes(in, at)) {
        byte[] content = new byte[EclipseEntity.dataBytes(in, at)];
        in.get(at + EclipseEntity.HEADER_BYTES, content);
        contents.put(EclipseEntity.slot(in, at), content);
      }
    }
    release(entities);
    return contents;
  }

  void write(Map<Integer, byte[]> contents) throws IOException {
    ChunksBuffer[] channels = new ChunksBuffer[1];
    ChunksBuffer entities =
        ChunksBuffer.New(channels, BufferSizeProviderIncremental.New(CHUNK_BYTES));
    channels[0] = entities;
    contents.forEach(
        (slot, content) ->
            entities.store_bytes(
                EclipseSetup.BYTES_TYPE_ID, EclipseEntity.objectId(slot), content));
    run(() -> requests.storeData(entities.complete()));
    release(entities);
  }

  /**
   * Copies what is live out of mostly dead files, or out of all that hold anything dead, and
   * returns the numbers of those files. Eclipse Store looks only if something has been written
   * since the last time.
   */
  Set<Long> compact(boolean all) throws IOException {
    thorough = all;
    run(() -> requests.issueFileCheck(NO_TIME_LIMIT));
    Set<Long> numbers = Set.copyOf(retired);
    retired.clear();
    return numbers;
  }

  /** Returns once nothing touches the files any more. */
  void stop() throws IOException {
    stopping = true;
    try {
      system.shutdown();
    } finally {
      endChannel();
    }
  }

  /** Frees native memory now, since the collector does not feel it. */
  private void release(Binary entities) throws IOException {
    // This also waits for the channel, which still reads the buffers after it reports a store done.
    run(() -> requests.issueCacheCheck(NO_TIME_LIMIT, EclipseSetup.CACHE_NOTHING));
    for (ByteBuffer buffer : entities.buffers()) {
      XMemory.deallocateDirectByteBuffer(buffer);
    }
  }

  private void endChannel() throws IOException {
    system.operationController().deactivate();
    if (channel != null) {
      run(channel::join);
    }
  }

  private static void run(Command command) throws IOException {
    call(
        () -> {
          command.run();
          return true;
        });
  }

  private static <T> T call(Query<T> query) throws IOException {
    try {
      return query.call();
    } catch (InterruptedException e) {
      throw new InterruptedIOException("the checkpoint thread was interrupted");
    }
  }

  private interface Command {
    void run() throws InterruptedException;
  }

  private interface Query<T> {
    T call() throws InterruptedException;
  }
}
