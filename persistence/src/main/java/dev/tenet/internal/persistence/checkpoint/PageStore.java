package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.log.CommitLog;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The checkpoint's pages. Starts Eclipse Store at first need. For the checkpoint thread only. */
public final class PageStore {
  /** About how much goes to or comes from Eclipse Store at once. */
  static final int TRANSFER_BYTES = 2 << 20;

  private final Layout layout;
  private final StoreSettings settings;
  private final DataFiles files;
  private volatile Manifest manifest;
  private @Nullable EclipseSlots slots;
  private boolean manifestInDoubt;

  public PageStore(Layout layout, StoreSettings settings, Manifest manifest) throws IOException {
    this.layout = layout;
    this.settings = settings;
    this.manifest = manifest;
    files = new DataFiles(layout, settings.disk());
    files.verify(manifest);
  }

  /** Splits pages into runs that are small enough to read at once. */
  static List<List<Page>> runs(List<Page> pages) {
    List<List<Page>> runs = new ArrayList<>();
    int start = 0;
    long bytes = 0;
    for (int i = 0; i < pages.size(); i++) {
      bytes += pages.get(i).bytes();
      if (bytes >= TRANSFER_BYTES || i == pages.size() - 1) {
        runs.add(pages.subList(start, i + 1));
        start = i + 1;
        bytes = 0;
      }
    }
    return runs;
  }

  /** May be called from any thread. */
  Manifest manifest() {
    return manifest;
  }

  List<ByteBuffer> read(List<Page> pages) throws IOException {
    Map<Integer, byte[]> bySlot = slots().read(pages);
    List<ByteBuffer> contents = new ArrayList<>();
    for (Page page : pages) {
      contents.add(page.checked(bySlot.get(page.slot()), layout));
    }
    return contents;
  }

  /** Writes slots, to no lasting effect until {@link #commit}. */
  void write(Map<Integer, byte[]> contents) throws IOException {
    slots().write(contents);
  }

  /** If it is thorough, no file keeps an earlier form of any page. */
  void commit(CommitLog.Mark cut, List<Page> pages, boolean thorough) throws IOException {
    Set<Long> retired = slots == null ? Set.of() : slots.compact(thorough);
    List<Manifest.DataFile> synced = slots == null ? manifest.files() : files.sync(retired);
    Manifest next = new Manifest(cut.sequence(), cut.segment(), synced, pages);
    manifestInDoubt = true;
    next.write(layout, settings.disk());
    manifest = next;
    manifestInDoubt = false;
    files.delete(retired);
    if (thorough && slots != null) {
      files.syncNames();
    }
    // A restart drops that file, which is safer than Eclipse Store's compaction of it in place.
    if (files.transactionFileBytes() > settings.dataFileBytes() / 2) {
      stop();
    }
  }

  /** Drops what an unfinished checkpoint has written, unless its manifest may be on disk. */
  boolean startOver() throws IOException {
    stop();
    return !manifestInDoubt;
  }

  void stop() throws IOException {
    EclipseSlots running = slots;
    slots = null;
    if (running != null) {
      running.stop();
      // If either manifest may be the one on disk, the files of both must stay.
      if (!manifestInDoubt) {
        files.rollBack(manifest);
      }
    }
  }

  private EclipseSlots slots() throws IOException {
    if (slots == null) {
      files.rollBack(manifest);
      slots = new EclipseSlots(layout.pages(), settings);
    }
    return slots;
  }
}
