package dev.tenet.internal.engine.durability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** What a file held when it was last synced, and each content that it has had since. */
final class VolatileFile {
  private static final int SECTOR_BYTES = 512;

  private final List<byte[]> versions = new ArrayList<>(List.of(new byte[0]));

  /** Sectors that a failed sync has left clean in the cache, so that no later sync writes them. */
  private final BitSet forgotten = new BitSet();

  void nowHolds(byte[] content) {
    if (!Arrays.equals(latest(), content)) {
      versions.add(content);
    }
  }

  void dirty(long start, long end) {
    forgotten.clear((int) (start / SECTOR_BYTES), (int) ((end + SECTOR_BYTES - 1) / SECTOR_BYTES));
  }

  void sync() {
    byte[] durable = latest().clone();
    byte[] old = Arrays.copyOf(versions.get(0), durable.length);
    forgotten.stream()
        .map(sector -> sector * SECTOR_BYTES)
        .filter(at -> at < durable.length)
        .forEach(
            at ->
                System.arraycopy(
                    old, at, durable, at, Math.min(SECTOR_BYTES, durable.length - at)));
    versions.clear();
    versions.add(durable);
  }

  void failSync() {
    forgotten.set(0, latest().length / SECTOR_BYTES + 1);
  }

  /** Loses everything unsynced, or nothing, or each sector by itself, some of them torn in two. */
  byte[] afterPowerCut(Random random) {
    int way = random.nextInt(5);
    if (way < 2 || versions.size() == 1) {
      return way == 0 ? versions.get(0) : latest();
    }
    int one = any(random).length;
    int other = any(random).length;
    byte[] content =
        new byte
            [random.nextBoolean()
                ? one
                : random.nextInt(Math.min(one, other), Math.max(one, other) + 1)];
    if (random.nextBoolean()) {
      // The length can reach the disk before the data, and show what the blocks held before.
      random.nextBytes(content);
    }
    for (int start = 0; start < content.length; start += SECTOR_BYTES) {
      int end = Math.min(content.length, start + SECTOR_BYTES);
      int tear = random.nextBoolean() ? end : random.nextInt(start, end);
      copy(any(random), content, start, tear);
      copy(any(random), content, tear, end);
    }
    return content;
  }

  private static void copy(byte[] from, byte[] to, int start, int end) {
    if (start < from.length) {
      System.arraycopy(from, start, to, start, Math.min(end, from.length) - start);
    }
  }

  private byte[] any(Random random) {
    return versions.get(random.nextInt(versions.size()));
  }

  private byte[] latest() {
    return versions.get(versions.size() - 1);
  }
}
