package dev.tenet.internal.persistence.base;

import java.time.Duration;

/**
 * What tests may vary.
 *
 * @param checkpointAfterBytes the least growth of the log that starts a checkpoint
 * @param maxUnsyncedBytes how much may wait in memory before an append must sync
 * @param dataFileBytes the length at which Eclipse Store begins another data file; its transaction
 *     file is dropped at half of that
 * @param compactAfter how long after an erasing commit a compaction starts by itself
 */
public record StoreSettings(
    Disk disk,
    long checkpointAfterBytes,
    int maxUnsyncedBytes,
    int dataFileBytes,
    Duration compactAfter) {
  public static final StoreSettings DEFAULT =
      new StoreSettings(new LocalDisk(), 16 << 20, 8 << 20, 8 << 20);

  public StoreSettings(
      Disk disk, long checkpointAfterBytes, int maxUnsyncedBytes, int dataFileBytes) {
    this(disk, checkpointAfterBytes, maxUnsyncedBytes, dataFileBytes, Duration.ofMinutes(5));
  }
}
