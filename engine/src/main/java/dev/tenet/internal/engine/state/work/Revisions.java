package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The history of changes that {@code why} shows: a queue of records. Every commit adds one and most
 * are never read, so they lie packed in large chunks, where the collector has next to nothing to
 * do.
 */
public final class Revisions {
  private static final int CHUNK_BYTES = 64 << 10;

  // Where the parts of an entry lie.
  private static final int ID = 0;
  private static final int SECOND = ID + Long.BYTES;
  private static final int NANO = SECOND + Long.BYTES;
  private static final int CHANGES = NANO + Integer.BYTES;
  private static final int LENGTH = CHANGES + Integer.BYTES;
  private static final int RECORD = LENGTH + Integer.BYTES;

  /** Hears of one record. */
  @FunctionalInterface
  public interface Visitor {
    void visit(long id, byte[] record);
  }

  /** A record that holds {@code count} changes. */
  @SuppressWarnings("ArrayRecordComponent") // These are never compared.
  public record Replacement(int count, byte[] record) {}

  private static final class Chunk {
    final ByteBuffer bytes;
    int end;
    @Nullable Chunk next;

    Chunk(int capacity) {
      bytes = ByteBuffer.allocate(capacity);
    }
  }

  private Chunk first = new Chunk(0);
  private Chunk last = first;
  private int start;
  private long changes;
  private long lastId;

  /**
   * For an image, where its last chunk ends. Later records lie beyond that, and overwrite nothing.
   */
  private int lastEnd = Integer.MAX_VALUE;

  Revisions() {}

  private Revisions image() {
    Revisions image = new Revisions();
    image.first = first;
    image.start = start;
    image.last = last;
    image.lastEnd = last.end;
    return image;
  }

  /** Adds the first {@code length} bytes of a record that holds {@code count} changes. */
  public void add(long id, Instant time, int count, byte[] record, int length) {
    if (RECORD + length > last.bytes.capacity() - last.end) {
      last.next = new Chunk(Math.max(CHUNK_BYTES, RECORD + length));
      last = last.next;
    }
    int at = last.end;
    last.bytes
        .putLong(at + ID, id)
        .putLong(at + SECOND, time.getEpochSecond())
        .putInt(at + NANO, time.getNano());
    last.bytes
        .putInt(at + CHANGES, count)
        .putInt(at + LENGTH, length)
        .put(at + RECORD, record, 0, length);
    last.end += RECORD + length;
    changes += count;
    lastId = id;
  }

  /** Adds all that another queue holds. */
  public void addAll(Revisions other) {
    other.forEachEntry(
        (bytes, at) -> {
          byte[] record = record(bytes, at);
          add(
              bytes.getLong(at + ID),
              time(bytes, at),
              bytes.getInt(at + CHANGES),
              record,
              record.length);
        });
  }

  /**
   * Drops the records that are too old, and those that the latest {@code most} changes do not need.
   */
  public void trim(long most, Duration age, Instant now, LongConsumer dropped) {
    while (!isEmpty()) {
      ByteBuffer bytes = firstBytes();
      // Every commit asks, and whole seconds nearly always tell.
      boolean tooOld =
          now.getEpochSecond() - bytes.getLong(start + SECOND) >= age.toSeconds()
              && isOlder(time(bytes, start), age, now);
      if (!tooOld && changes - bytes.getInt(start + CHANGES) < most) {
        return;
      }
      dropped.accept(bytes.getLong(start + ID));
      dropFirst();
    }
  }

  /** Drops the record with this id, if it is here, and all before it. */
  public void dropThrough(long id) {
    while (!isEmpty() && firstBytes().getLong(start + ID) <= id) {
      dropFirst();
    }
  }

  /** A record whose changes have all been erased still counts. */
  private boolean isEmpty() {
    return first == last && start == last.end;
  }

  /** The id of the latest record that was ever added, or 0. */
  public long lastId() {
    return lastId;
  }

  /**
   * Puts other content in some records. It copies them all, so that what an image or a {@link
   * #mark} holds stays as it is.
   */
  public void replace(Map<Long, Replacement> replacements) {
    Revisions copy = new Revisions();
    forEachEntry(
        (bytes, at) -> {
          long id = bytes.getLong(at + ID);
          Replacement other = replacements.get(id);
          byte[] record = other == null ? record(bytes, at) : other.record();
          copy.add(
              id,
              time(bytes, at),
              other == null ? bytes.getInt(at + CHANGES) : other.count(),
              record,
              record.length);
        });
    first = copy.first;
    start = copy.start;
    last = copy.last;
    changes = copy.changes;
  }

  /** Moves on to the chunk that has the oldest record. There must be one. */
  private ByteBuffer firstBytes() {
    if (start == first.end) {
      first = requireNonNull(first.next);
      start = 0;
    }
    return first.bytes;
  }

  private void dropFirst() {
    changes -= first.bytes.getInt(start + CHANGES);
    start += RECORD + first.bytes.getInt(start + LENGTH);
  }

  public static boolean isOlder(Instant time, Duration age, Instant now) {
    return Duration.between(time, now).compareTo(age) > 0;
  }

  /** Gives what undoes all that is added and dropped from now on. */
  public Runnable mark(Undo undo) {
    undo.preserve(this, Revisions::image, 0);
    Chunk oldFirst = first;
    Chunk oldLast = last;
    int oldStart = start;
    int oldEnd = last.end;
    long oldChanges = changes;
    long oldLastId = lastId;
    return () -> {
      first = oldFirst;
      start = oldStart;
      last = oldLast;
      last.end = oldEnd;
      last.next = null;
      changes = oldChanges;
      lastId = oldLastId;
    };
  }

  /** Oldest first. */
  public void forEach(Visitor visitor) {
    Pin.seen(this)
        .forEachEntry((bytes, at) -> visitor.visit(bytes.getLong(at + ID), record(bytes, at)));
  }

  private void forEachEntry(ObjIntConsumer<ByteBuffer> visitor) {
    for (Chunk chunk = first; chunk != null; chunk = chunk == last ? null : chunk.next) {
      for (int at = chunk == first ? start : 0;
          at < (chunk == last ? Math.min(lastEnd, chunk.end) : chunk.end);
          at += RECORD + chunk.bytes.getInt(at + LENGTH)) {
        visitor.accept(chunk.bytes, at);
      }
    }
  }

  private static Instant time(ByteBuffer bytes, int at) {
    return Instant.ofEpochSecond(bytes.getLong(at + SECOND), bytes.getInt(at + NANO));
  }

  private static byte[] record(ByteBuffer bytes, int at) {
    byte[] record = new byte[bytes.getInt(at + LENGTH)];
    bytes.get(at + RECORD, record);
    return record;
  }
}
