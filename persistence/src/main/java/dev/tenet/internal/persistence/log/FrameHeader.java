package dev.tenet.internal.persistence.log;

import dev.tenet.internal.persistence.base.Checksums;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Begins each frame of the log. Its checksum also covers its own place, so that a copy of it inside
 * a stored value is not taken for a frame.
 *
 * @param sequence that of the frame's first commit, or else of the next commit to come
 */
public record FrameHeader(
    Kind kind, long sequence, int commits, int payloadBytes, int payloadChecksum) {
  public static final int BYTES = 28;

  private static final int CHECKED_BYTES = BYTES - Integer.BYTES;
  private static final Kind[] KINDS = Kind.values();

  public enum Kind {
    /** The commits that shared one sync. */
    COMMITS(0x544e5443),
    /** Proves that the frame before it was synced, until the next frame overwrites it. */
    SEAL(0x544e5453),
    /** The log goes on in the next segment. */
    LINK(0x544e544c);

    private final int magic;

    Kind(int magic) {
      this.magic = magic;
    }
  }

  public static FrameHeader marker(Kind kind, long nextSequence) {
    return new FrameHeader(kind, nextSequence, 0, 0, 0);
  }

  /** The header at an index of the buffer, if it is valid for that place in that segment. */
  static @Nullable FrameHeader decode(ByteBuffer in, int index, long segment, long position) {
    int magic = in.getInt(index);
    for (Kind kind : KINDS) {
      if (kind.magic == magic
          && in.getInt(index + CHECKED_BYTES) == checksum(in, index, segment, position)) {
        ByteBuffer fields = in.slice(index + Integer.BYTES, CHECKED_BYTES - Integer.BYTES);
        return new FrameHeader(
            kind, fields.getLong(), fields.getInt(), fields.getInt(), fields.getInt());
      }
    }
    return null;
  }

  public ByteBuffer encode(long segment, long position) {
    ByteBuffer out = ByteBuffer.allocate(BYTES);
    out.putInt(kind.magic).putLong(sequence).putInt(commits);
    out.putInt(payloadBytes).putInt(payloadChecksum);
    return out.putInt(checksum(out, 0, segment, position)).flip();
  }

  private static int checksum(ByteBuffer header, int index, long segment, long position) {
    ByteBuffer covered = ByteBuffer.allocate(2 * Long.BYTES + CHECKED_BYTES);
    covered.putLong(segment).putLong(position).put(header.slice(index, CHECKED_BYTES));
    return Checksums.of(covered.flip());
  }
}
