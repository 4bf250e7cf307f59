package dev.tenet.internal.persistence.base;

/**
 * What tests may vary.
 *
 * @param checkpointAfterBytes the least growth of the log that starts a checkpoint
 * @param maxUnsyncedBytes how much may wait in memory before an append must sync
 * @param dataFileBytes the length at which Eclipse Store begins another data file; its transaction
 *     file is dropped at half of that
 */
public record StoreSettings(
    Disk disk, long checkpointAfterBytes, int maxUnsyncedBytes, int dataFileBytes) {
  public static final StoreSettings DEFAULT =
      new StoreSettings(new LocalDisk(), 16 << 20, 8 << 20, 8 << 20);
}
