package dev.tenet.internal.persistence.log;

import dev.tenet.internal.persistence.base.Checksums;
import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.log.FrameHeader.Kind;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads one segment of the log. A frame is written only once the one before it is synced, so a bad
 * frame is a torn tail if no later header follows it, and damage if one does.
 */
final class SegmentReader {
  private static final int BUFFER_BYTES = 64 << 10;

  /**
   * Where the sound frames end.
   *
   * @param linked whether the log goes on in the next segment
   * @param proven how far a later header proves that the segment was synced
   */
  record End(long position, long lastSequence, boolean linked, long proven) {}

  private final Path file;
  private final long number;

  SegmentReader(Layout layout, long number) {
    this.file = layout.segment(number);
    this.number = number;
  }

  /** Adds the payload of each sound frame to the list, ignoring bytes from the limit on. */
  End read(long previousSequence, long limit, List<ByteBuffer> payloads) throws IOException {
    if (!Files.exists(file)) {
      throw StoreException.missing(file);
    }
    long length = Math.min(limit, Files.size(file));
    long proven = 0;
    long position = 0;
    long last = previousSequence;
    try (InputStream in =
        new BufferedInputStream(new FileInputStream(file.toFile()), BUFFER_BYTES)) {
      while (length - position >= FrameHeader.BYTES) {
        FrameHeader header = FrameHeader.decode(take(in, FrameHeader.BYTES), 0, number, position);
        if (header == null) {
          break;
        }
        if (header.sequence() != last + 1) {
          throw damaged(position, "is for commit " + header.sequence() + ", not " + (last + 1));
        }
        proven = position;
        if (header.kind() == Kind.LINK) {
          return new End(position, last, true, proven);
        }
        long room = length - position - FrameHeader.BYTES;
        if (header.kind() == Kind.SEAL || Integer.toUnsignedLong(header.payloadBytes()) > room) {
          break;
        }

        ByteBuffer payload = take(in, header.payloadBytes());
        if (Checksums.of(payload) != header.payloadChecksum()) {
          break;
        }
        if (header.commits() < 1 || !Entries.areWellFormed(payload)) {
          throw damaged(position, "is malformed");
        }
        payloads.add(payload);
        position += FrameHeader.BYTES + payload.limit();
        last += header.commits();
      }
    }
    if (hasHeaderAfter(position, length)) {
      throw damaged(position, "(commit " + (last + 1) + ") fails its checksum, but was synced");
    }
    return new End(position, last, false, proven);
  }

  private boolean hasHeaderAfter(long position, long length) throws IOException {
    ByteBuffer window = ByteBuffer.allocate(BUFFER_BYTES + FrameHeader.BYTES);
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      for (long start = position + 1; start < length; start += BUFFER_BYTES) {
        int filled = (int) Math.min(window.capacity(), length - start);
        in.seek(start);
        in.readFully(window.array(), 0, filled);
        for (int i = 0; i + FrameHeader.BYTES <= filled; i++) {
          if (FrameHeader.decode(window, i, number, start + i) != null) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static ByteBuffer take(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    // In pieces, because each read borrows native memory of its own size.
    for (int done = 0; done < length; done += BUFFER_BYTES) {
      int piece = Math.min(BUFFER_BYTES, length - done);
      if (in.readNBytes(bytes, done, piece) < piece) {
        throw new IOException("the file shrank while it was being read");
      }
    }
    return ByteBuffer.wrap(bytes);
  }

  private StoreException damaged(long position, String problem) {
    return StoreException.damaged(file, "the frame at byte " + position + " " + problem);
  }
}
