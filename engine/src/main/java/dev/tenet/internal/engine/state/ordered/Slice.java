package dev.tenet.internal.engine.state.ordered;

import dev.tenet.internal.engine.value.Freezable;
import dev.tenet.internal.engine.value.Values;
import java.util.AbstractList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;
import org.jspecify.annotations.Nullable;

/** One of the values of each entry of a tree, as a list. */
final class Slice extends AbstractList<@Nullable Object> implements Freezable, RandomAccess {
  private final Tree tree;
  private final int cell;

  Slice(Tree tree, int cell) {
    this.tree = tree;
    this.cell = cell;
  }

  @Override
  public int size() {
    return tree.size();
  }

  @Override
  public @Nullable Object get(int index) {
    return new Cursor(tree).cell(Objects.checkIndex(index, size()), cell);
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    Cursor cursor = new Cursor(tree);
    return new Iterator<>() {
      private int rank;

      @Override
      public boolean hasNext() {
        return rank < size();
      }

      @Override
      public @Nullable Object next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return cursor.cell(rank++, cell);
      }
    };
  }

  @Override
  public Spliterator<@Nullable Object> spliterator() {
    return Spliterators.spliterator(iterator(), size(), Spliterator.ORDERED);
  }

  @Override
  public List<@Nullable Object> frozen() {
    return this;
  }

  /** Two versions of one list share most of their nodes. */
  @Override
  public int sharedStart(Collection<?> other) {
    Node mine = tree.root;
    Node theirs = other instanceof Slice slice && slice.cell == cell ? slice.tree.root : null;
    return mine == null || theirs == null ? 0 : sharedStart(mine, theirs);
  }

  private int sharedStart(Node mine, Node theirs) {
    if (mine == theirs) {
      return mine.size();
    }
    int shared = 0;
    if (mine.isLeaf() && theirs.isLeaf()) {
      while (shared < Math.min(mine.size(), theirs.size())
          && Values.identical(
              mine.cells[shared * tree.form.width + cell],
              theirs.cells[shared * tree.form.width + cell])) {
        shared++;
      }
    }
    for (int i = 0;
        i < Math.min(mine.children.length, theirs.children.length)
            && shared == mine.start(i)
            && shared == theirs.start(i);
        i++) {
      shared += sharedStart(mine.children[i], theirs.children[i]);
    }
    return shared;
  }
}
