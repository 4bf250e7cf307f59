package dev.tenet.internal.engine.store;

import java.util.ArrayList;
import java.util.List;

/** A list for each number below a bound, such as each field's index. */
public final class Lists<T> {
  private final List<List<T>> lists = new ArrayList<>();

  public Lists(int bound) {
    for (int i = 0; i < bound; i++) {
      lists.add(new ArrayList<>());
    }
  }

  public void add(int index, T item) {
    lists.get(index).add(item);
  }

  public List<T> get(int index) {
    return lists.get(index);
  }
}
