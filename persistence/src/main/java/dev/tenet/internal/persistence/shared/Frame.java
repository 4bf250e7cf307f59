package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.base.Checksums;
import dev.tenet.internal.persistence.base.Entries;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commits that go to the server in one statement. */
public record Frame(Position before, Position after, List<ChangeSet> commits) {
  private static final int HEADER_BYTES = Integer.BYTES + 3 * Long.BYTES + Integer.BYTES;

  public boolean erases() {
    return commits.stream().anyMatch(ChangeSet::erases);
  }

  public byte[] encode() {
    ByteBuffer out =
        ByteBuffer.allocate(
            HEADER_BYTES
                + commits.stream()
                    .mapToInt(commit -> Integer.BYTES + commit.entries().limit())
                    .sum());
    out.putInt(0)
        .putLong(before.commits())
        .putLong(before.stamp())
        .putLong(after.stamp())
        .putInt(commits.size());
    for (ChangeSet commit : commits) {
      out.putInt(commit.entries().limit()).put(commit.entries().duplicate());
    }
    return out.putInt(0, checksum(out)).array();
  }

  /** Null if the bytes are damaged. */
  static @Nullable Frame decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (bytes.length < HEADER_BYTES || in.getInt() != checksum(in)) {
      return null;
    }
    Position before = new Position(in.getLong(), in.getLong());
    long stamp = in.getLong();
    int count = in.getInt();
    List<ChangeSet> commits = new ArrayList<>();
    while (in.remaining() >= Integer.BYTES) {
      int length = in.getInt();
      ByteBuffer entries =
          length < 0 || length > in.remaining() ? null : in.slice(in.position(), length);
      if (entries == null || !Entries.areWellFormed(entries)) {
        return null;
      }
      commits.add(ChangeSet.of(entries));
      in.position(in.position() + length);
    }
    return in.hasRemaining() || count != commits.size()
        ? null
        : new Frame(before, new Position(before.commits() + count, stamp), commits);
  }

  private static int checksum(ByteBuffer frame) {
    return Checksums.of(frame.slice(Integer.BYTES, frame.capacity() - Integer.BYTES));
  }
}
