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

  ChangeSet(ByteBuffer entries, boolean erases) {
    this.entries = entries;
    this.erases = erases;
  }

  boolean erases() {
    return erases;
  }

  /** Visits the keys that it deletes, in ascending order. They need not have been there. */
  public void forEachDeletion(LongConsumer deleted) {
    new Changes(List.of(entries)).forEachDeletion(deleted);
  }

  /** Visits the records that it puts, in ascending order of their keys. */
  public void forEachPut(RecordSink sink) {
    new Changes(List.of(entries))
        .forEachLive(
            ErasureMark.without(
                (bytes, at) -> sink.accept(Entries.key(bytes, at), Entries.value(bytes, at))));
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
  ByteBuffer entries() {
    return entries;
  }
}
