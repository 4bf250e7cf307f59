package dev.tenet.internal.partitions;

import java.util.List;
import java.util.function.IntFunction;

/** What each {@link Partitions} also is. */
public interface Forwarder {
  /** The longest request or answer. */
  int MOST_BYTES = 8_000_000;

  /** What a request may do, and so whether it is sent again while no answer comes. */
  enum Effect {
    NONE,
    /** It writes, and running it again does no more. */
    REPEATABLE,
    ONCE
  }

  /**
   * Gives what the owner's {@link PartitionService} of that name answers. Throws {@link
   * StorageException} if none does in time.
   */
  byte[] ask(int partition, String service, byte[] request, Effect effect);

  /** Puts a question for each partition, several at once, and gives the answers in order. */
  <T> List<T> askEach(IntFunction<T> question);
}
