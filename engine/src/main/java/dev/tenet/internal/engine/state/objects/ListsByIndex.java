package dev.tenet.internal.engine.state.objects;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A short list for each number below a bound, such as each field's index. Every write walks
 * several, most of them empty, so they are plain arrays.
 */
public final class ListsByIndex<T> {
  private final Object[][] lists;

  /** Takes an empty array, which gives the lists their type. */
  public ListsByIndex(int bound, T[] empty) {
    lists = new Object[bound][];
    Arrays.fill(lists, empty);
  }

  public void add(int index, T item) {
    Object[] longer = Arrays.copyOf(lists[index], lists[index].length + 1);
    longer[longer.length - 1] = item;
    lists[index] = longer;
  }

  /** The list itself, which the caller must not change. */
  @SuppressWarnings("unchecked") // Each is a copy of the empty array.
  public T[] get(int index) {
    return (T[]) lists[index];
  }

  /** Replaces each item, or takes it out if given null. Tests plant faults with this. */
  public void replaceAll(Function<T, @Nullable T> change) {
    for (int index = 0; index < lists.length; index++) {
      lists[index] =
          Arrays.stream(get(index))
              .map(change)
              .filter(Objects::nonNull)
              .toList()
              .toArray(Arrays.copyOf(get(index), 0));
    }
  }

  public boolean contains(int index, T item) {
    return Arrays.asList(lists[index]).contains(item);
  }
}
