package dev.tenet.internal.engine.transaction.derive;

import dev.tenet.internal.dsl.catchment.Way;
import java.util.IdentityHashMap;

/**
 * Counts the seekers that each way through a range has come to. Once that is more than there are,
 * it goes to all of them and then rests.
 */
final class RangesTaken {
  private static final long ALL = -1;

  private final IdentityHashMap<Way.Range, Long> counts = new IdentityHashMap<>(2);

  boolean hasReachedAll(Way.Range way) {
    return counts.getOrDefault(way, 0L) == ALL;
  }

  /** Says whether it is time to go to all. */
  boolean add(Way.Range way, int found, int seekers) {
    long count = counts.getOrDefault(way, 0L) + found;
    counts.put(way, count > seekers ? ALL : count);
    return count > seekers;
  }
}
