package dev.tenet.internal.persistence.log;

import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.Ranges;
import dev.tenet.internal.persistence.base.StoreException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What the log holds beyond the checkpoint.
 *
 * @param segments in order; writing goes on in the last
 */
public record Replay(List<ByteBuffer> frames, long lastSequence, List<Segment> segments) {
  /**
   * The sound part of one segment.
   *
   * @param proven how much of it is known to have been synced
   */
  public record Segment(long number, long bytes, long proven) {}

  /** Reads the whole log, changing nothing. */
  public static Replay ofAll(Layout layout, CommitLog.Mark start) throws IOException {
    Replay replay = follow(layout, start, Long.MAX_VALUE, Long.MAX_VALUE);
    // A crash may leave a segment that was made but never linked. It must be unused.
    for (long number : layout.segments()) {
      if (number > replay.last().number() && layout.segment(number).toFile().length() > 0) {
        throw StoreException.damaged(
            layout.segment(replay.last().number()),
            "it ends early, though the log goes on in " + layout.segment(number).getFileName());
      }
    }
    return replay;
  }

  /** Reads a log that is still being written, which must be sound as far as the mark. */
  public static Replay upTo(Layout layout, CommitLog.Mark start, CommitLog.Mark mark)
      throws IOException {
    Replay replay = follow(layout, start, mark.segment(), mark.position());
    if (replay.lastSequence() != mark.sequence() || replay.last().number() != mark.segment()) {
      throw StoreException.damaged(
          layout.segment(replay.last().number()),
          "it can be read only as far as commit "
              + replay.lastSequence()
              + " of "
              + mark.sequence());
    }
    return replay;
  }

  public Segment last() {
    return segments.get(segments.size() - 1);
  }

  long bytes() {
    return segments.stream().mapToLong(Segment::bytes).sum();
  }

  /**
   * Makes all that was read durable, as it will now be relied on. A killed process may have left it
   * in the page cache only. After a failed sync, Linux even counts those pages as clean, so what is
   * not proven is written again.
   */
  public void secure(Layout layout, Disk disk) throws IOException {
    for (Segment segment : segments) {
      Path file = layout.segment(segment.number());
      try (Disk.Output output = disk.open(file)) {
        Ranges.copy(file, segment.proven(), segment.bytes(), output);
        output.sync();
      }
    }
    disk.syncDirectory(layout.root());
  }

  private static Replay follow(
      Layout layout, CommitLog.Mark start, long lastSegment, long lastPosition) throws IOException {
    List<ByteBuffer> frames = new ArrayList<>();
    List<Segment> segments = new ArrayList<>();
    long sequence = start.sequence();
    for (long number = start.segment(); ; number++) {
      long limit = number == lastSegment ? lastPosition : Long.MAX_VALUE;
      SegmentReader.End end = new SegmentReader(layout, number).read(sequence, limit, frames);
      sequence = end.lastSequence();
      segments.add(
          new Segment(
              number, end.position() + (end.linked() ? FrameHeader.BYTES : 0), end.proven()));
      if (!end.linked() || number == lastSegment) {
        return new Replay(frames, sequence, segments);
      }
    }
  }
}
