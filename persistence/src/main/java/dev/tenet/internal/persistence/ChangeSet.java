package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.checkpoint.Changes;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The net effect of one commit: the records that it puts, and the keys that it deletes. It is
 * immutable, and its bytes are those of the log.
 */
public final class ChangeSet {
  private final ByteBuffer entries;

  ChangeSet(ByteBuffer entries) {
    this.entries = entries;
  }

  /** Visits the keys that it deletes, in ascending order. They need not have been there. */
  public void forEachDeletion(LongConsumer deleted) {
    new Changes(List.of(entries)).forEachDeletion(deleted);
  }

  /** Visits the records that it puts, in ascending order of their keys. */
  public void forEachPut(RecordSink sink) {
    new Changes(List.of(entries))
        .forEachLive((bytes, at) -> sink.accept(Entries.key(bytes, at), Entries.value(bytes, at)));
  }

  public boolean puts(long key) {
    boolean puts = false;
    for (int at = 0; at < entries.limit(); at += Entries.bytes(entries, at)) {
      puts = Entries.key(entries, at) == key ? !Entries.isDeletion(entries, at) : puts;
    }
    return puts;
  }

  /** The log reads this only by absolute positions. */
  ByteBuffer entries() {
    return entries;
  }
}
