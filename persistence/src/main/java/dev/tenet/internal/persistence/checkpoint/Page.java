package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Checksums;
import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Describes a run of records, in key order, that Eclipse Store holds as one byte array.
 *
 * @param slot the number of that array, which is reused once the page is gone
 */
public record Page(long firstKey, int slot, int records, int bytes, int checksum) {
  public static final int MAX_RECORDS = 256;

  /** Only a page of one record is longer, so that a large value is not rewritten for others. */
  static final int MAX_BYTES = 64 << 10;

  static Page of(byte[] content, int slot, int records) {
    ByteBuffer entries = ByteBuffer.wrap(content);
    return new Page(Entries.key(entries, 0), slot, records, content.length, Checksums.of(entries));
  }

  /** Gives the content, once it has been found to be this page's. */
  ByteBuffer checked(byte @Nullable [] content, Layout layout) {
    if (content == null || Checksums.of(ByteBuffer.wrap(content)) != checksum) {
      throw StoreException.damaged(
          layout.pages(), "the page from key " + firstKey + " fails its checksum");
    }
    return ByteBuffer.wrap(content);
  }

  boolean isSparse() {
    return records < MAX_RECORDS / 4 && bytes < MAX_BYTES / 4;
  }
}
