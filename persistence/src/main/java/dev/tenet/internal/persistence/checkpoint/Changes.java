package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Entries;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/** The last entry for each key in a stretch of log, in key order, at 16 bytes of index a key. */
public final class Changes {
  private final List<ByteBuffer> frames;
  private final long[] keys;
  // The frame's index in the high half, and the offset within it in the low half.
  private final long[] places;

  public Changes(List<ByteBuffer> frames) {
    this.frames = frames;
    keys = distinctKeys(frames);
    places = new long[keys.length];
    for (int index = 0; index < frames.size(); index++) {
      ByteBuffer frame = frames.get(index);
      for (int at = 0; at < frame.limit(); at += Entries.bytes(frame, at)) {
        places[Arrays.binarySearch(keys, Entries.key(frame, at))] = ((long) index << 32) | at;
      }
    }
  }

  boolean touches(KeyRange range) {
    int first = firstIndexFrom(range.first());
    return first < keys.length && keys[first] <= range.last();
  }

  /** Visits in key order what is live once the changes in the range are applied to the page. */
  void merge(ByteBuffer page, KeyRange range, Entries.Visitor live) {
    int at = 0;
    for (int i = firstIndexFrom(range.first()); i < keys.length && keys[i] <= range.last(); i++) {
      for (; at < page.limit() && Entries.key(page, at) <= keys[i]; at += Entries.bytes(page, at)) {
        if (Entries.key(page, at) < keys[i]) {
          live.visit(page, at);
        }
      }
      ByteBuffer frame = frames.get((int) (places[i] >>> 32));
      if (!Entries.isDeletion(frame, (int) places[i])) {
        live.visit(frame, (int) places[i]);
      }
    }
    for (; at < page.limit(); at += Entries.bytes(page, at)) {
      live.visit(page, at);
    }
  }

  /** The same for the keys from {@code first} to {@code last}. */
  public void merge(ByteBuffer page, long first, long last, Entries.Visitor live) {
    merge(page, new KeyRange(first, last), live);
  }

  public void forEachDeletion(LongConsumer deleted) {
    for (int i = 0; i < keys.length; i++) {
      if (Entries.isDeletion(frames.get((int) (places[i] >>> 32)), (int) places[i])) {
        deleted.accept(keys[i]);
      }
    }
  }

  /** Visits in key order what the changes alone leave live. */
  public void forEachLive(Entries.Visitor live) {
    merge(ByteBuffer.allocate(0), new KeyRange(0, Long.MAX_VALUE), live);
  }

  private int firstIndexFrom(long key) {
    int found = Arrays.binarySearch(keys, key);
    return found >= 0 ? found : -found - 1;
  }

  private static long[] distinctKeys(List<ByteBuffer> frames) {
    long[] keys = new long[16];
    int count = 0;
    for (ByteBuffer frame : frames) {
      for (int at = 0; at < frame.limit(); at += Entries.bytes(frame, at)) {
        if (count == keys.length) {
          keys = Arrays.copyOf(keys, count * 2);
        }
        keys[count++] = Entries.key(frame, at);
      }
    }
    Arrays.sort(keys, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (distinct == 0 || keys[i] != keys[distinct - 1]) {
        keys[distinct++] = keys[i];
      }
    }
    return Arrays.copyOf(keys, distinct);
  }
}
