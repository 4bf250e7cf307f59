package dev.tenet.internal.engine.state.ordered;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Reads entries by their ranks. One near the last is found at once. */
final class Cursor {
  private final Tree tree;
  private @Nullable Node leaf;
  private int start;

  Cursor(Tree tree) {
    this.tree = tree;
  }

  @Nullable Object cell(int rank, int cell) {
    Node node = leaf;
    if (node == null || rank < start || rank >= start + node.ids.length) {
      start = 0;
      for (node = requireNonNull(tree.root); !node.isLeaf(); ) {
        int child = node.childWith(rank - start);
        start += node.start(child);
        node = node.children[child];
      }
      leaf = node;
    }
    return node.cells[(rank - start) * tree.form.width + cell];
  }

  Object row(int rank) {
    return requireNonNull(cell(rank, tree.form.width - 1));
  }
}
