package dev.tenet.internal.engine.state.undo;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A binary heap, least first. */
public final class Heap<T> {
  private final Comparator<T> order;
  private @Nullable Object[] items = new Object[2];
  private int size;

  public Heap(Comparator<T> order) {
    this.order = order;
  }

  public int size() {
    return size;
  }

  public @Nullable T peek() {
    return size == 0 ? null : at(0);
  }

  public void add(T item, Undo undo) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2);
    }
    int place = size;
    for (; place > 0 && order.compare(item, at((place - 1) / 2)) < 0; place = (place - 1) / 2) {
      set(place, at((place - 1) / 2), undo);
    }
    set(place, item, undo);
    size++;
  }

  public void removeFirst(Undo undo) {
    T last = at(size - 1);
    set(size - 1, null, undo);
    size--;
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && order.compare(at(child + 1), at(child)) < 0 ? 1 : 0;
      if (order.compare(last, at(child)) <= 0) {
        break;
      }
      set(place, at(child), undo);
      place = child;
    }
    if (size > 0) {
      set(place, last, undo);
    }
  }

  /** In no particular order. */
  public void forEach(Consumer<T> visitor) {
    for (int place = 0; place < size; place++) {
      visitor.accept(at(place));
    }
  }

  /** A new heap of the items that are wanted. */
  public Heap<T> filtered(Predicate<T> wanted) {
    Heap<T> kept = new Heap<>(order);
    forEach(
        item -> {
          if (wanted.test(item)) {
            kept.add(item, Undo.NONE);
          }
        });
    return kept;
  }

  private void set(int place, @Nullable T item, Undo undo) {
    Object before = items[place];
    int sizeBefore = size;
    undo.add(
        () -> {
          items[place] = before;
          size = sizeBefore;
        });
    items[place] = item;
  }

  @SuppressWarnings("unchecked") // Only set(T) fills the array.
  private T at(int place) {
    return (T) requireNonNull(items[place]);
  }
}
