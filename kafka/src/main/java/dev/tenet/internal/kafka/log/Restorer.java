package dev.tenet.internal.kafka.log;

import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.StoreException;
import java.io.IOException;
import java.util.Map;

/** Fills an empty partition with the records of a copy. */
public final class Restorer {
  /** One transaction must not outlast the broker's limit. */
  private static final int BYTES_IN_A_TRANSACTION = 16 << 20;

  private Restorer() {}

  /** {@code input} is the offset at which the input topic is to be read. */
  public static void fill(Topics topics, int partition, Contents contents, long input) {
    requireEmpty(topics, partition);
    try (StateWriter writer = new StateWriter(topics, partition)) {
      requireEmpty(topics, partition);
      long[] bytes = {0};
      writer.begin();
      contents.forEach(
          (entries, at) -> {
            writer.put(Entries.key(entries, at), Entries.value(entries, at));
            bytes[0] += Entries.bytes(entries, at);
            if (bytes[0] >= BYTES_IN_A_TRANSACTION) {
              bytes[0] = 0;
              writer.commit();
              writer.begin();
            }
          });
      writer.commit(new FrameEnd(1, contents.commits(), 0, 0, input, -1, Map.of()));
    } catch (IOException e) {
      throw StoreException.cannot("read the copy for", topics.url(), e);
    }
  }

  private static void requireEmpty(Topics topics, int partition) {
    if (topics.end(Topic.STATE, partition) > 0) {
      throw new StoreException(
          "Cannot write the copy to "
              + topics.url()
              + ": partition "
              + partition
              + " holds a database already. Choose a new one.");
    }
  }
}
