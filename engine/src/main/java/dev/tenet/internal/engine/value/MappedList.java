package dev.tenet.internal.engine.value;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A list whose elements are made from those of another, as they are asked for. Neither changes. */
public final class MappedList extends AbstractList<@Nullable Object>
    implements Freezable, RandomAccess {
  private final List<?> source;
  private final UnaryOperator<@Nullable Object> change;

  public MappedList(List<?> source, UnaryOperator<@Nullable Object> change) {
    this.source = source;
    this.change = change;
  }

  @Override
  public int size() {
    return source.size();
  }

  @Override
  public @Nullable Object get(int index) {
    return change.apply(source.get(index));
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    Iterator<?> each = source.iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return each.hasNext();
      }

      @Override
      public @Nullable Object next() {
        return change.apply(each.next());
      }
    };
  }

  @Override
  public List<@Nullable Object> frozen() {
    return this;
  }
}
