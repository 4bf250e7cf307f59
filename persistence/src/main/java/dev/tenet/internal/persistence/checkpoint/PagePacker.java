package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Entries;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** Packs entries, which come in key order, into pages. */
public final class PagePacker implements Entries.Visitor {
  private final ObjIntConsumer<byte[]> pages;
  private final ByteBuffer open = ByteBuffer.allocate(Page.MAX_BYTES);
  private int openRecords;

  /** Each page is handed on with the number of its records. */
  public PagePacker(ObjIntConsumer<byte[]> pages) {
    this.pages = pages;
  }

  @Override
  public void visit(ByteBuffer entries, int offset) {
    int bytes = Entries.bytes(entries, offset);
    if (openRecords == Page.MAX_RECORDS || bytes > open.remaining()) {
      finishPage();
    }
    if (bytes > Page.MAX_BYTES) {
      byte[] content = new byte[bytes];
      entries.get(offset, content);
      pages.accept(content, 1);
    } else {
      open.put(entries.array(), entries.arrayOffset() + offset, bytes);
      openRecords++;
    }
  }

  public void finishPage() {
    if (openRecords > 0) {
      pages.accept(Arrays.copyOf(open.array(), open.position()), openRecords);
      open.clear();
      openRecords = 0;
    }
  }
}
