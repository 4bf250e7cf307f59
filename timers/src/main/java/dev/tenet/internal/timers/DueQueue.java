package dev.tenet.internal.timers;

import java.time.Instant;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Items in due order, at logarithmic cost and one tree node each. Not thread-safe. */
public final class DueQueue<T> {
  private final TreeSet<T> items;

  /**
   * Creates an empty queue.
   *
   * @param due an item's due time, which must not change while it is queued
   * @param ties orders items that are due together; those it finds equal are the same item
   */
  public DueQueue(Function<T, Instant> due, Comparator<T> ties) {
    items = new TreeSet<>(Comparator.comparing(due).thenComparing(ties));
  }

  /** Queues the item, unless it is queued already. */
  public void add(T item) {
    items.add(item);
  }

  /** Removes the item, if it is queued. */
  public void remove(T item) {
    items.remove(item);
  }

  /** Returns the item that is due first, or null if the queue is empty. */
  public @Nullable T first() {
    return items.isEmpty() ? null : items.first();
  }

  /** Returns the first item that comes after this one, which need not be queued, or null. */
  public @Nullable T after(T item) {
    return items.higher(item);
  }

  /** Returns the number of queued items. */
  public int size() {
    return items.size();
  }
}
