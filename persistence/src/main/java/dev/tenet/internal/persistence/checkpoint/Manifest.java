package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Checksums;
import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.log.CommitLog;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Says what the checkpoint consists of. Replacing this file is what commits a checkpoint.
 *
 * @param sequence the last commit that the pages include
 * @param firstSegment the log segment that continues from there, which always exists
 * @param pages in key order
 */
public record Manifest(long sequence, long firstSegment, List<DataFile> files, List<Page> pages) {
  public static final Manifest EMPTY = new Manifest(0, 1, List.of(), List.of());

  private static final int FIXED_BYTES = 28;
  private static final int FILE_BYTES = 20;
  private static final int PAGE_BYTES = 24;

  /** The part of one of Eclipse Store's data files that belongs to the checkpoint. */
  public record DataFile(long number, long bytes, int checksum) {}

  public static Manifest read(Layout layout) throws IOException {
    Path file = layout.manifest();
    if (!Files.exists(file)) {
      throw StoreException.missing(file);
    }
    ByteBuffer in;
    try (InputStream stream = new FileInputStream(file.toFile())) {
      in = ByteBuffer.wrap(stream.readAllBytes());
    }
    if (in.limit() < FIXED_BYTES || in.getInt() != Checksums.of(in)) {
      throw StoreException.damaged(file, "its checksum does not match");
    }
    long sequence = in.getLong();
    long firstSegment = in.getLong();
    int fileCount = in.getInt();
    int pageCount = in.getInt();
    if (fileCount < 0 || pageCount < 0 || in.limit() != bytes(fileCount, pageCount)) {
      throw StoreException.damaged(file, "its length does not match its content");
    }
    List<DataFile> files = new ArrayList<>();
    for (int i = 0; i < fileCount; i++) {
      files.add(new DataFile(in.getLong(), in.getLong(), in.getInt()));
    }
    List<Page> pages = new ArrayList<>();
    for (int i = 0; i < pageCount; i++) {
      pages.add(new Page(in.getLong(), in.getInt(), in.getInt(), in.getInt(), in.getInt()));
    }
    return new Manifest(sequence, firstSegment, files, pages);
  }

  /** Where the log takes over from the pages. */
  public CommitLog.Mark logStart() {
    return new CommitLog.Mark(sequence, firstSegment, 0);
  }

  public void write(Layout layout, Disk disk) throws IOException {
    Path draft = Layout.draftOf(layout.manifest());
    disk.write(draft, encode());
    disk.rename(draft, layout.manifest());
    disk.syncDirectory(layout.root());
  }

  public byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(bytes(files.size(), pages.size())));
    out.position(Integer.BYTES);
    out.putLong(sequence).putLong(firstSegment).putInt(files.size()).putInt(pages.size());
    for (DataFile file : files) {
      out.putLong(file.number()).putLong(file.bytes()).putInt(file.checksum());
    }
    for (Page page : pages) {
      out.putLong(page.firstKey()).putInt(page.slot()).putInt(page.records());
      out.putInt(page.bytes()).putInt(page.checksum());
    }
    out.putInt(0, Checksums.of(out.position(Integer.BYTES)));
    return out.array();
  }

  private static long bytes(long fileCount, long pageCount) {
    return FIXED_BYTES + fileCount * FILE_BYTES + pageCount * PAGE_BYTES;
  }
}
