package dev.tenet.internal.engine.state.ordered;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Entries in the order of their columns, and then of their ids. It never changes. An entry's place
 * is its rank, from 0.
 */
public final class Tree {
  /** Cuts the entries in two. */
  @FunctionalInterface
  interface Cut {
    /** Whether the entry whose values start at {@code at} comes before the cut. */
    boolean follows(@Nullable Object[] cells, int at, long id);
  }

  /** One entry, while a tree is built. */
  public static final class Entry {
    final long id;
    final @Nullable Object[] values;

    public Entry(long id, @Nullable Object... values) {
      this.id = id;
      this.values = values;
    }
  }

  final EntryForm form;
  final @Nullable Node root;

  private Tree(EntryForm form, @Nullable Node root) {
    this.form = form;
    Node top = root == null || root.ids.length <= Node.MOST ? root : Node.over(root.halves());
    while (top != null && top.children.length == 1) {
      top = top.children[0];
    }
    this.root = top;
  }

  /** Takes entries in any order, and sorts the list. */
  public static Tree of(EntryForm form, List<Entry> entries) {
    entries.sort((a, b) -> compare(form, a.values, 0, a.id, b));
    List<Node> level = new ArrayList<>();
    for (int from = 0; from < entries.size(); from += Node.MOST) {
      int count = Math.min(Node.MOST, entries.size() - from);
      Node leaf = new Node(new long[count], new Object[count * form.width]);
      for (int i = 0; i < count; i++) {
        leaf.ids[i] = entries.get(from + i).id;
        System.arraycopy(entries.get(from + i).values, 0, leaf.cells, i * form.width, form.width);
      }
      level.add(leaf);
    }
    while (level.size() > 1) {
      List<Node> parents = new ArrayList<>();
      for (int from = 0; from < level.size(); from += Node.MOST) {
        parents.add(
            Node.over(
                level
                    .subList(from, Math.min(level.size(), from + Node.MOST))
                    .toArray(Node[]::new)));
      }
      level = parents;
    }
    return new Tree(form, level.isEmpty() ? null : level.get(0));
  }

  public static Tree empty(EntryForm form) {
    return new Tree(form, null);
  }

  public EntryForm form() {
    return form;
  }

  public int size() {
    return root == null ? 0 : root.size();
  }

  /** A tree that also has this entry, or that lacks it. */
  public Tree adjusted(Entry entry, boolean add) {
    int rank = rank((cells, at, id) -> compare(form, cells, at, id, entry) < 0);
    return new Tree(
        form,
        !add
            ? requireNonNull(root).removed(rank)
            : root == null
                ? new Node(new long[] {entry.id}, entry.values)
                : root.inserted(rank, entry.id, entry.values));
  }

  /** The rows of all entries. */
  public List<@Nullable Object> rows() {
    return slice(0, size(), form.width - 1);
  }

  /** One of the values of each entry in a range of ranks. */
  List<@Nullable Object> slice(int from, int to, int cell) {
    return new Slice(
        new Tree(form, root == null || from >= to ? null : root.slice(from, to)), cell);
  }

  /** Whether the two have the same entries. */
  public boolean agreesWith(Tree other) {
    return IntStream.range(0, form.width)
        .allMatch(
            cell -> Values.identical(slice(0, size(), cell), other.slice(0, other.size(), cell)));
  }

  /** How many entries come before the cut. */
  int rank(Cut cut) {
    int rank = 0;
    for (Node node = root; node != null; ) {
      int low = 0;
      for (int high = node.ids.length; low < high; ) {
        int middle = (low + high) >>> 1;
        if (cut.follows(node.cells, middle * form.width, node.ids[middle])) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      if (node.isLeaf() || low == 0) {
        return rank + low;
      }
      rank += node.start(low - 1);
      node = node.children[low - 1];
    }
    return rank;
  }

  private static int compare(
      EntryForm form, @Nullable Object[] cells, int at, long id, Entry entry) {
    for (int column = 0; column < form.columns; column++) {
      int comparison = form.compare(column, cells[at + column], entry.values[column]);
      if (comparison != 0) {
        return comparison;
      }
    }
    return Long.compare(id, entry.id);
  }
}
