package dev.tenet.internal.persistence;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What the log holds beyond the checkpoint.
 *
 * @param segment the last segment, in which writing goes on
 * @param position where the sound frames of that segment end
 */
record Replay(List<ByteBuffer> frames, long lastSequence, long segment, long position, long bytes) {
  /** Reads the whole log, changing nothing. */
  static Replay ofAll(Layout layout, Manifest manifest) throws IOException {
    Replay replay = through(layout, manifest, Long.MAX_VALUE);
    // A crash may leave a segment that was made but never linked. It must be unused.
    for (long number : layout.segments()) {
      if (number > replay.segment() && layout.segment(number).toFile().length() > 0) {
        throw StoreException.damaged(
            layout.segment(replay.segment()),
            "it ends early, though the log goes on in " + layout.segment(number).getFileName());
      }
    }
    return replay;
  }

  /** Follows the links from the checkpoint, but not beyond the given segment. */
  static Replay through(Layout layout, Manifest manifest, long lastSegment) throws IOException {
    List<ByteBuffer> frames = new ArrayList<>();
    long sequence = manifest.sequence();
    long bytes = 0;
    for (long number = manifest.firstSegment(); ; number++) {
      SegmentReader.End end = new SegmentReader(layout, number).read(sequence, frames);
      sequence = end.lastSequence();
      bytes += end.position();
      if (!end.linked() || number == lastSegment) {
        return new Replay(frames, sequence, number, end.position(), bytes);
      }
    }
  }
}
