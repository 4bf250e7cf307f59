package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.base.Checksums;
import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.checkpoint.PagePacker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot's bytes: pages of records, each after its length and checksum, cut into parts of one
 * size.
 */
final class SnapshotStream {
  private static final int PART_BYTES = 1 << 20;
  private static final int HEADER_BYTES = 2 * Integer.BYTES;

  private SnapshotStream() {}

  /** Another instance has begun a later snapshot. */
  static final class Voided extends RuntimeException {}

  /** Gives the length. */
  static long write(Contents contents, Link link, long number) throws IOException {
    Writer writer = new Writer(link, number);
    PagePacker packer = new PagePacker((page, records) -> writer.add(page));
    try {
      contents.forEach(packer);
      packer.finishPage();
      writer.finishPart();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return writer.bytes;
  }

  private static final class Writer {
    private final Link link;
    private final long number;
    private final ByteBuffer part = ByteBuffer.allocate(PART_BYTES);
    private long bytes;

    Writer(Link link, long number) {
      this.link = link;
      this.number = number;
    }

    void add(byte[] page) {
      put(
          ByteBuffer.allocate(HEADER_BYTES)
              .putInt(page.length)
              .putInt(Checksums.of(ByteBuffer.wrap(page)))
              .array());
      put(page);
    }

    private void put(byte[] content) {
      for (int at = 0; at < content.length; ) {
        int length = Math.min(content.length - at, part.remaining());
        part.put(content, at, length);
        at += length;
        if (!part.hasRemaining()) {
          finishPart();
        }
      }
    }

    void finishPart() {
      try {
        if (part.position() > 0
            && !link.addSnapshotPart(
                number, (int) (bytes / PART_BYTES), Arrays.copyOf(part.array(), part.position()))) {
          throw new Voided();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      bytes += part.position();
      part.clear();
    }
  }

  /** Reads the pages back, and checks them. */
  static final class Reader {
    private final Server server;
    private final Link link;
    private final Head.Snapshot snapshot;
    private ByteBuffer part = ByteBuffer.allocate(0);
    private int parts;
    private long left;

    Reader(Server server, Link link, Head.Snapshot snapshot) {
      this.server = server;
      this.link = link;
      this.snapshot = snapshot;
      left = snapshot.bytes();
    }

    /** Null after the last. */
    @Nullable ByteBuffer next() throws IOException {
      if (left == 0) {
        return null;
      }
      ByteBuffer header = take(HEADER_BYTES);
      ByteBuffer page = take(header.getInt());
      if (header.getInt() != Checksums.of(page) || !Entries.areWellFormed(page)) {
        throw damaged("has a wrong checksum");
      }
      return page;
    }

    private ByteBuffer take(int length) throws IOException {
      if (length <= 0 || length > left) {
        throw damaged("has a wrong length");
      }
      byte[] bytes = new byte[length];
      for (int at = 0; at < length; ) {
        if (!part.hasRemaining()) {
          byte[] next = link.snapshotPart(snapshot.number(), parts++);
          if (next == null) {
            throw damaged("is missing");
          }
          part = ByteBuffer.wrap(next);
        }
        int some = Math.min(length - at, part.remaining());
        part.get(bytes, at, some);
        at += some;
      }
      left -= length;
      return ByteBuffer.wrap(bytes);
    }

    private StoreException damaged(String problem) {
      return Frames.damaged(
          server,
          "part " + Math.max(0, parts - 1) + " of snapshot " + snapshot.number() + " " + problem);
    }
  }
}
