package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Checksums;
import dev.tenet.internal.persistence.base.Entries;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the data files of a new checkpoint from entries in key order, with nothing dead in them.
 */
public final class FreshPages {
  /** Takes each data file. */
  public interface Sink {
    void accept(long number, byte[] content);
  }

  private final int fileBytes;
  private final Sink sink;
  private final PagePacker packer = new PagePacker(this::add);
  private final ByteArrayOutputStream open = new ByteArrayOutputStream();
  private final List<Manifest.DataFile> files = new ArrayList<>();
  private final List<Page> pages = new ArrayList<>();

  public FreshPages(int fileBytes, Sink sink) {
    this.fileBytes = fileBytes;
    this.sink = sink;
  }

  public Entries.Visitor entries() {
    return packer;
  }

  /** Hands over the last file, and describes them all as the state after this commit. */
  public Manifest finish(long sequence) {
    packer.finishPage();
    finishFile();
    return new Manifest(sequence, Manifest.EMPTY.firstSegment(), files, pages);
  }

  private void add(byte[] content, int records) {
    Page page = Page.of(content, pages.size(), records);
    pages.add(page);
    open.writeBytes(EclipseEntity.header(page.slot(), content.length));
    open.writeBytes(content);
    if (open.size() >= fileBytes) {
      finishFile();
    }
  }

  private void finishFile() {
    if (open.size() > 0) {
      byte[] content = open.toByteArray();
      open.reset();
      files.add(
          new Manifest.DataFile(
              files.size() + 1L, content.length, Checksums.of(ByteBuffer.wrap(content))));
      sink.accept(files.size(), content);
    }
  }
}
