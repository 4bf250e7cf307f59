package dev.tenet.internal.kafka.log;

import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.RecordSink;
import dev.tenet.internal.persistence.base.Entries;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The live records of a partition, or the net effect of a frame, as they come from its topic. A
 * long value comes in parts.
 */
public final class Records {
  private final TreeMap<Long, byte @Nullable []> values = new TreeMap<>();
  private final Map<Long, TreeMap<Integer, byte[]>> laterParts = new HashMap<>();
  private final boolean keepsDeletions;

  Records(boolean keepsDeletions) {
    this.keepsDeletions = keepsDeletions;
  }

  void add(long key, int part, byte @Nullable [] bytes) {
    if (part == 0 && (bytes != null || keepsDeletions)) {
      values.put(key, bytes);
    } else if (part == 0) {
      values.remove(key);
    } else if (bytes != null) {
      laterParts.computeIfAbsent(key, unused -> new TreeMap<>()).put(part, bytes);
    } else if (laterParts.containsKey(key)) {
      laterParts.get(key).remove(part);
    }
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  /**
   * Hands over each record in the order of the keys, and lets go of it, so that the heap never has
   * both forms whole.
   */
  public void drainTo(RecordSink sink) {
    for (var entry = values.pollFirstEntry(); entry != null; entry = values.pollFirstEntry()) {
      byte[] first = entry.getValue();
      if (first != null) {
        sink.accept(entry.getKey(), whole(entry.getKey(), first));
      }
    }
  }

  private byte[] whole(long key, byte[] first) {
    TreeMap<Integer, byte[]> parts = laterParts.isEmpty() ? null : laterParts.remove(key);
    if (parts == null) {
      return first;
    }
    ByteBuffer all =
        ByteBuffer.allocate(
                first.length + parts.values().stream().mapToInt(part -> part.length).sum())
            .put(first);
    parts.values().forEach(all::put);
    return all.array();
  }

  ChangeSet toChanges() {
    Batch batch = new Batch(Integer.MAX_VALUE - 64);
    values.forEach(
        (key, value) -> {
          if (value == null) {
            batch.delete(key);
          }
        });
    drainTo(batch::put);
    return batch.build();
  }

  /** They can be visited once. */
  public Contents asContents(long commits) {
    return new Contents() {
      @Override
      public long commits() {
        return commits;
      }

      @Override
      public void forEach(Entries.Visitor visitor) {
        drainTo(
            (key, value) ->
                visitor.visit(
                    ByteBuffer.allocate(Entries.HEADER_BYTES + value.length)
                        .putLong(key)
                        .putInt(value.length)
                        .put(value)
                        .flip(),
                    0));
      }
    };
  }
}
