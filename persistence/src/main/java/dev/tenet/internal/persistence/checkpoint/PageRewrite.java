package dev.tenet.internal.persistence.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Merges changes into the pages they touch, holding only a few pages in memory at a time. */
final class PageRewrite {
  private final PageStore store;
  private final Changes changes;
  private final List<Page> before;
  private final List<Page> after = new ArrayList<>();
  private final BitSet usedSlots = new BitSet();
  private final Map<Integer, byte[]> unwritten = new LinkedHashMap<>();
  private final PagePacker packer = new PagePacker(this::emit);
  private long unwrittenBytes;

  private PageRewrite(PageStore store, Changes changes) {
    this.store = store;
    this.changes = changes;
    before = store.manifest().pages();
    before.forEach(page -> usedSlots.set(page.slot()));
  }

  /** Writes the changed pages and returns all pages. */
  static List<Page> apply(Changes changes, PageStore store) throws IOException {
    try {
      return new PageRewrite(store, changes).run();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private List<Page> run() throws IOException {
    if (before.isEmpty()) {
      changes.forEachLive(packer);
    }
    int index = 0;
    for (List<Page> run : PageStore.runs(affectedPages())) {
      List<ByteBuffer> contents = store.read(run);
      for (int i = 0; i < run.size(); i++, index++) {
        for (; !before.get(index).equals(run.get(i)); index++) {
          packer.finishPage();
          after.add(before.get(index));
        }
        // Only now may the slot be reused: its old content has been read.
        usedSlots.clear(run.get(i).slot());
        changes.merge(contents.get(i), KeyRange.ofPage(before, index), packer);
      }
    }
    packer.finishPage();
    after.addAll(before.subList(index, before.size()));
    for (Page page : before) {
      if (!usedSlots.get(page.slot())) {
        unwritten.put(page.slot(), new byte[0]);
      }
    }
    flush();
    return after;
  }

  /** Includes sparse neighbours, so that what survives deletions gathers into full pages. */
  private List<Page> affectedPages() {
    List<Page> affected = new ArrayList<>();
    for (int i = 0; i < before.size(); i++) {
      if (isChanged(i) || (before.get(i).isSparse() && (isChanged(i - 1) || isChanged(i + 1)))) {
        affected.add(before.get(i));
      }
    }
    return affected;
  }

  private boolean isChanged(int index) {
    return index >= 0 && index < before.size() && changes.touches(KeyRange.ofPage(before, index));
  }

  private void emit(byte[] content, int records) {
    int slot = usedSlots.nextClearBit(0);
    usedSlots.set(slot);
    after.add(Page.of(content, slot, records));
    unwritten.put(slot, content);
    unwrittenBytes += content.length;
    if (unwrittenBytes >= PageStore.TRANSFER_BYTES) {
      flush();
    }
  }

  private void flush() {
    if (!unwritten.isEmpty()) {
      try {
        store.write(unwritten);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      unwritten.clear();
      unwrittenBytes = 0;
    }
  }
}
