package dev.tenet.internal.persistence.log;

import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.log.FrameHeader.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Writes and syncs frames at the end of the log, for one thread at a time. */
public final class LogWriter {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final int MAX_RESERVE_BYTES = 1 << 20;
  private static final byte[] ZEROS = new byte[BUFFER_BYTES];

  private final Layout layout;
  private final Disk disk;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
  private Disk.@Nullable Output output;
  private long segment;
  private long position;
  private long reserved;

  public LogWriter(Layout layout, Disk disk, long segment, long position) {
    this.layout = layout;
    this.disk = disk;
    this.segment = segment;
    this.position = position;
  }

  Path file() {
    return layout.segment(segment);
  }

  CommitLog.Mark markAfter(long sequence) {
    return new CommitLog.Mark(sequence, segment, position);
  }

  /** Makes the commits durable as one frame. */
  public void write(long firstSequence, List<ByteBuffer> commits) throws IOException {
    CRC32C crc = new CRC32C();
    int bytes = 0;
    for (ByteBuffer commit : commits) {
      bytes = Math.addExact(bytes, commit.remaining());
      crc.update(commit.duplicate());
    }
    Disk.Output out = output();
    var header =
        new FrameHeader(Kind.COMMITS, firstSequence, commits.size(), bytes, (int) crc.getValue());
    put(out, header.encode(segment, position));
    for (ByteBuffer commit : commits) {
      put(out, commit);
    }
    flush(out);
    reserve(out);
    out.sync();
    mark(out, Kind.SEAL, firstSequence + commits.size());
  }

  /** Begins the next segment. It exists before the link does, so that its loss can be noticed. */
  public void rotate(long nextSequence) throws IOException {
    disk.write(layout.segment(segment + 1), new byte[0]);
    disk.syncDirectory(layout.root());
    Disk.Output out = output();
    mark(out, Kind.LINK, nextSequence);
    out.sync();
    close();
    segment++;
    position = 0;
  }

  public void close() throws IOException {
    Disk.Output out = output;
    output = null;
    if (out != null) {
      out.close();
    }
  }

  /** Opens the segment at the first write, so that a store that only reads changes nothing. */
  private Disk.Output output() throws IOException {
    if (output == null) {
      output = disk.open(file());
      reserved = position;
      if (file().toFile().length() > position) {
        // Or the remains of a torn frame could mix with the next torn frame.
        output.truncate(position);
        output.sync();
      }
    }
    return output;
  }

  private void put(Disk.Output out, ByteBuffer bytes) throws IOException {
    for (int done = 0; done < bytes.limit(); ) {
      int piece = Math.min(buffer.remaining(), bytes.limit() - done);
      buffer.put(bytes.array(), bytes.arrayOffset() + done, piece);
      done += piece;
      if (!buffer.hasRemaining()) {
        flush(out);
      }
    }
  }

  private void flush(Disk.Output out) throws IOException {
    out.write(position, buffer.array(), 0, buffer.position());
    position += buffer.position();
    buffer.clear();
  }

  /** Writes zeros ahead, as a sync that need not record a new length skips the journal. */
  private void reserve(Disk.Output out) throws IOException {
    if (position + FrameHeader.BYTES > reserved) {
      long target = position + Math.min(position, MAX_RESERVE_BYTES);
      for (reserved = position; reserved < target; reserved += ZEROS.length) {
        out.write(reserved, ZEROS, 0, ZEROS.length);
      }
    }
  }

  private void mark(Disk.Output out, Kind kind, long nextSequence) throws IOException {
    ByteBuffer marker = FrameHeader.marker(kind, nextSequence).encode(segment, position);
    out.write(position, marker.array(), marker.arrayOffset(), FrameHeader.BYTES);
  }
}
