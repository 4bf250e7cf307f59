package dev.tenet.internal.timers;

import java.time.Instant;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Items in due order, at logarithmic cost and one tree node each. It is a treap, since that changes
 * only a few links at a time, which can be put back without allocating. Not thread-safe.
 */
public final class DueQueue<T> {
  /** What holds a node: its parent, or the queue. */
  private static class Links<T> {
    @Nullable Node<T> earlier;
    @Nullable Node<T> later;

    @Nullable Node<T> child(boolean isLater) {
      return isLater ? later : earlier;
    }

    Links<T> copy() {
      Links<T> copy = new Links<>();
      copy.earlier = earlier;
      copy.later = later;
      return copy;
    }

    void link(boolean isLater, @Nullable Node<T> child) {
      if (isLater) {
        later = child;
      } else {
        earlier = child;
      }
    }
  }

  private static final class Node<T> extends Links<T> {
    final T item;
    final int rank;

    Node(T item, int rank) {
      this.item = item;
      this.rank = rank;
    }
  }

  /** Lets readers go on seeing the queue as it was. */
  public interface Keeper {
    /** Is given, before each change, a step that takes it back. */
    void onUndo(Runnable step);

    /** Is told before a part changes, with what copies it. */
    default <P> void preserve(P part, Function<P, Object> image) {}

    /** The part, or the copy that this thread is to see. */
    default <P> P seen(P part) {
      return part;
    }
  }

  private final Comparator<T> order;
  private final Keeper keeper;
  private final SplittableRandom ranks = new SplittableRandom();

  /** The tree hangs on its later side. */
  private final Links<T> top = new Links<>();

  /** Every transaction asks for it. */
  private @Nullable T first;

  /**
   * Creates an empty queue.
   *
   * @param due an item's due time, which must not change while it is queued
   * @param ties orders items that are due together; those it finds equal are the same item
   */
  public DueQueue(Function<T, Instant> due, Comparator<T> ties, Keeper keeper) {
    this(
        (a, b) -> {
          int byTime = due.apply(a).compareTo(due.apply(b));
          return byTime != 0 ? byTime : ties.compare(a, b);
        },
        keeper);
  }

  /** The same for items whose turn comes in any other order. */
  public DueQueue(Comparator<T> order, Keeper keeper) {
    this.order = order;
    this.keeper = keeper;
  }

  /** Queues an item that is not queued yet. */
  public void add(T item) {
    Node<T> added = new Node<>(item, ranks.nextInt());
    Links<T> parent = top;
    boolean side = true;
    Node<T> node = top.later;
    for (; node != null && node.rank >= added.rank; node = node.child(side)) {
      parent = node;
      side = order.compare(item, node.item) > 0;
    }
    link(parent, side, added);
    split(node, added);
    if (first == null || order.compare(item, first) < 0) {
      first = item;
    }
  }

  /** Removes the item, if it is queued. */
  public void remove(T item) {
    Links<T> parent = top;
    boolean side = true;
    for (Node<T> node = top.later; node != null; node = node.child(side)) {
      int comparison = order.compare(item, node.item);
      if (comparison == 0) {
        merge(parent, side, node.earlier, node.later);
        first = least();
        return;
      }
      parent = node;
      side = comparison > 0;
    }
  }

  /** Returns the item that is due first, or null if the queue is empty. */
  public @Nullable T first() {
    return first;
  }

  /** Returns the first item that comes after this one, which need not be queued, or null. */
  public @Nullable T after(T item) {
    T found = null;
    for (Node<T> node = keeper.seen(top).later; node != null; ) {
      boolean comesAfter = order.compare(node.item, item) > 0;
      found = comesAfter ? node.item : found;
      node = keeper.<Links<T>>seen(node).child(!comesAfter);
    }
    return found;
  }

  /** The same as {@link #first}, for a thread that may see copies. */
  public @Nullable T least() {
    T found = null;
    for (Node<T> node = keeper.seen(top).later;
        node != null;
        node = keeper.<Links<T>>seen(node).earlier) {
      found = node.item;
    }
    return found;
  }

  /** Hangs a tree on the two sides of a new node. */
  private void split(@Nullable Node<T> tree, Node<T> added) {
    Node<T> lastEarlier = added;
    Node<T> lastLater = added;
    for (Node<T> node = tree; node != null; ) {
      if (order.compare(node.item, added.item) < 0) {
        link(lastEarlier, lastEarlier != added, node);
        lastEarlier = node;
        node = node.later;
      } else {
        link(lastLater, lastLater == added, node);
        lastLater = node;
        node = node.earlier;
      }
    }
    link(lastEarlier, lastEarlier != added, null);
    link(lastLater, lastLater == added, null);
  }

  /** Hangs two trees, all of the first before all of the second, in one place. */
  private void merge(
      Links<T> parent, boolean side, @Nullable Node<T> earlier, @Nullable Node<T> later) {
    if (earlier == null || later == null) {
      link(parent, side, earlier == null ? later : earlier);
    } else if (earlier.rank >= later.rank) {
      link(parent, side, earlier);
      merge(earlier, true, earlier.later, later);
    } else {
      link(parent, side, later);
      merge(later, false, earlier, later.earlier);
    }
  }

  private void link(Links<T> parent, boolean side, @Nullable Node<T> child) {
    Node<T> before = parent.child(side);
    if (before != child) {
      T firstBefore = first;
      keeper.preserve(parent, Links::copy);
      keeper.onUndo(
          () -> {
            parent.link(side, before);
            first = firstBefore;
          });
      parent.link(side, child);
    }
  }
}
