package dev.tenet.internal.persistence.checkpoint;

/**
 * Describes a run of records, in key order, that Eclipse Store holds as one byte array.
 *
 * @param slot the number of that array, which is reused once the page is gone
 */
public record Page(long firstKey, int slot, int records, int bytes, int checksum) {
  public static final int MAX_RECORDS = 256;

  /** Only a page of one record is longer, so that a large value is not rewritten for others. */
  static final int MAX_BYTES = 64 << 10;

  boolean isSparse() {
    return records < MAX_RECORDS / 4 && bytes < MAX_BYTES / 4;
  }
}
