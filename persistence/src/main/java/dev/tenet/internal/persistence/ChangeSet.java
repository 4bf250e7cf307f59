package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.ErasureMark;
import dev.tenet.internal.persistence.checkpoint.Changes;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The net effect of one commit: the records that it puts, and the keys that it deletes. It is
 * immutable, and its bytes are those of the log.
 */
public final class ChangeSet {
  private final ByteBuffer entries;

  private final boolean erases;
  private @Nullable Changes index;

  ChangeSet(ByteBuffer entries, boolean erases) {
    this.entries = entries;
    this.erases = erases;
  }

  /** Takes well-formed entries from a log. Whether they erase matters only where they were made. */
  public static ChangeSet of(ByteBuffer entries) {
    return new ChangeSet(entries, false);
  }

  public boolean erases() {
    return erases;
  }

  /** Visits the keys that it deletes, in ascending order. They need not have been there. */
  public void forEachDeletion(LongConsumer deleted) {
    index().forEachDeletion(deleted);
  }

  /** Visits the records that it puts, in ascending order of their keys. */
  public void forEachPut(RecordSink sink) {
    index()
        .forEachLive(
            ErasureMark.without(
                (bytes, at) -> sink.accept(Entries.key(bytes, at), Entries.value(bytes, at))));
  }

  /** Visits the key of each entry, in no order and perhaps more than once. */
  public void forEachKey(LongConsumer keys) {
    for (int at = 0; at < entries.limit(); at += Entries.bytes(entries, at)) {
      keys.accept(Entries.key(entries, at));
    }
  }

  private Changes index() {
    index = index == null ? new Changes(List.of(entries)) : index;
    return index;
  }

  /** The record that it puts under a key, if any. */
  public byte @Nullable [] put(long key) {
    int found = -1;
    for (int at = 0; at < entries.limit(); at += Entries.bytes(entries, at)) {
      found = Entries.key(entries, at) == key ? at : found;
    }
    return found < 0 || Entries.isDeletion(entries, found) ? null : Entries.value(entries, found);
  }

  /** The log reads this only by absolute positions. */
  public ByteBuffer entries() {
    return entries;
  }
}
