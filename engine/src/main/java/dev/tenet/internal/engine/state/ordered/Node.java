package dev.tenet.internal.engine.state.ordered;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A node of a B+ tree that knows how many entries it has. An inner node has a copy of each child's
 * first entry.
 */
final class Node {
  static final int MOST = 32;
  private static final int LEAST = MOST / 4;
  private static final Node[] NO_CHILDREN = {};
  private static final int[] NO_ENDS = {};

  final long[] ids;

  /** The values of each entry, one entry after the other. */
  final @Nullable Object[] cells;

  final Node[] children;

  /** For each child, how many entries it and those before it have. */
  private final int[] ends;

  /** Worked out when it is first needed. Readers may race for it, and get equal ones. */
  @Nullable Summary summary;

  Node(long[] ids, @Nullable Object[] cells) {
    this(ids, cells, NO_CHILDREN, NO_ENDS);
  }

  private Node(long[] ids, @Nullable Object[] cells, Node[] children, int[] ends) {
    this.ids = ids;
    this.cells = cells;
    this.children = children;
    this.ends = ends;
  }

  static Node over(Node... children) {
    int width = children[0].width();
    Node parent =
        new Node(
            new long[children.length],
            new Object[children.length * width],
            children,
            new int[children.length]);
    for (int i = 0; i < children.length; i++) {
      parent.ids[i] = children[i].ids[0];
      System.arraycopy(children[i].cells, 0, parent.cells, i * width, width);
      parent.ends[i] = parent.start(i) + children[i].size();
    }
    return parent;
  }

  boolean isLeaf() {
    return children.length == 0;
  }

  int width() {
    return cells.length / ids.length;
  }

  int size() {
    return isLeaf() ? ids.length : ends[ends.length - 1];
  }

  /** How many entries come before a child. */
  int start(int child) {
    return child == 0 ? 0 : ends[child - 1];
  }

  /** The child that has the entry with this rank, or else the last. */
  int childWith(int rank) {
    return Math.min(Math.abs(Arrays.binarySearch(ends, rank) + 1), ends.length - 1);
  }

  /** A copy with one entry more. It may be too full. */
  Node inserted(int rank, long id, @Nullable Object[] entry) {
    if (isLeaf()) {
      return spliced(rank, 0, new Node(new long[] {id}, entry));
    }
    int child = childWith(rank);
    return replaced(child, children[child].inserted(rank - start(child), id, entry));
  }

  /** A copy with one entry less. It may be nearly empty, and is null if it is empty. */
  @Nullable Node removed(int rank) {
    int place = isLeaf() ? rank : childWith(rank);
    Node rest = isLeaf() ? null : children[place].removed(rank - start(place));
    if (rest == null) {
      return ids.length == 1 ? null : spliced(place, 1, null);
    }
    if (rest.ids.length >= LEAST || ids.length == 1) {
      return replaced(place, rest);
    }
    int left = Math.max(0, place - 1);
    Node joined = place == 0 ? children[1].spliced(0, 0, rest) : rest.spliced(0, 0, children[left]);
    return spliced(left, 2, over(joined.halves()));
  }

  /** Itself, or its two halves if it is too full. */
  Node[] halves() {
    return ids.length <= MOST
        ? new Node[] {this}
        : new Node[] {part(0, ids.length / 2), part(ids.length / 2, ids.length)};
  }

  /** A tree of some entries, which holds on to no others. */
  Node slice(int from, int to) {
    if (from <= 0 && to >= size()) {
      return this;
    }
    if (isLeaf()) {
      return part(Math.max(0, from), Math.min(to, size()));
    }
    return over(
        IntStream.rangeClosed(childWith(Math.max(0, from)), childWith(to - 1))
            .mapToObj(i -> children[i].slice(from - start(i), to - start(i)))
            .toArray(Node[]::new));
  }

  private Node part(int from, int to) {
    return isLeaf()
        ? new Node(
            Arrays.copyOfRange(ids, from, to),
            Arrays.copyOfRange(cells, from * width(), to * width()))
        : over(Arrays.copyOfRange(children, from, to));
  }

  /**
   * The usual case visits no other child, each of which would be a miss of the processor's cache.
   */
  private Node replaced(int place, Node child) {
    if (child.ids.length > MOST) {
      return spliced(place, 1, over(child.halves()));
    }
    int width = width();
    boolean sameFirst =
        ids[place] == child.ids[0]
            && Arrays.equals(cells, place * width, (place + 1) * width, child.cells, 0, width);
    Node copy =
        new Node(
            sameFirst ? ids : ids.clone(),
            sameFirst ? cells : cells.clone(),
            children.clone(),
            ends.clone());
    if (!sameFirst) {
      copy.ids[place] = child.ids[0];
      System.arraycopy(child.cells, 0, copy.cells, place * width, width);
    }
    copy.children[place] = child;
    for (int i = place, growth = child.size() - (ends[place] - start(place));
        i < ends.length;
        i++) {
      copy.ends[i] += growth;
    }
    return copy;
  }

  /** A copy in which some entries, or children, give way to those of a node of the same height. */
  private Node spliced(int place, int gone, @Nullable Node added) {
    int count = added == null ? 0 : added.ids.length;
    int length = ids.length - gone + count;
    Node copy =
        new Node(
            new long[length],
            new Object[length * width()],
            isLeaf() ? NO_CHILDREN : new Node[length],
            isLeaf() ? NO_ENDS : new int[length]);
    copyTo(copy, 0, 0, place);
    if (added != null) {
      added.copyTo(copy, 0, place, count);
    }
    copyTo(copy, place + gone, place + count, ids.length - place - gone);
    return copy;
  }

  private void copyTo(Node target, int from, int to, int count) {
    System.arraycopy(ids, from, target.ids, to, count);
    System.arraycopy(cells, from * width(), target.cells, to * width(), count * width());
    for (int i = 0; i < count && !isLeaf(); i++) {
      target.children[to + i] = children[from + i];
      target.ends[to + i] = target.start(to + i) + ends[from + i] - start(from + i);
    }
  }
}
