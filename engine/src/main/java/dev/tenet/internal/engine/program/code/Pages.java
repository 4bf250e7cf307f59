package dev.tenet.internal.engine.program.code;

import java.util.List;

/**
 * The compiled objects of a class that meet a condition, to be taken a page at a time. It is
 * thread-safe.
 */
public final class Pages {
  private final Slots slots;
  private final Listing listing;

  Pages(Slots slots, Listing listing) {
    this.slots = slots;
    this.listing = listing;
  }

  /** Only for objects in the order of their creation. */
  public List<?> after(Machine machine, long afterId, int limit) {
    return listing.after(slots.frame(machine, true, new Object[0]), afterId, limit);
  }

  public List<?> at(Machine machine, long offset, int limit) {
    return listing.page(slots.frame(machine, true, new Object[0]), offset, limit);
  }
}
