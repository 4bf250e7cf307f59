package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Indexed;
import dev.tenet.internal.engine.value.Values;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The values of an attribute's collection, in the order in which they were added. */
public final class Elements extends AbstractCollection<@Nullable Object> implements Indexed {
  private static final int MOST_WITHOUT_INDEX = 8;

  private final RowSet<Element> rows = new RowSet<>();
  private @Nullable Buckets<Object, Element> byValue;

  public Collection<Element> rows() {
    return rows;
  }

  /** The first element with this value. */
  public @Nullable Element find(@Nullable Object value) {
    if (byValue != null) {
      return byValue.after(Values.key(value), 0);
    }
    for (Element element : rows) {
      if (Values.equal(element.value(), value)) {
        return element;
      }
    }
    return null;
  }

  void insert(Element element, Undo undo) {
    rows.insert(element, undo);
    if (byValue != null) {
      byValue.adjust(Values.key(element.value()), element, true, undo);
    } else if (rows.size() > MOST_WITHOUT_INDEX) {
      Buckets<Object, Element> index = new Buckets<>();
      rows.forEach(row -> index.adjust(Values.key(row.value()), row, true, Undo.NONE));
      undo.add(() -> byValue = null);
      byValue = index;
    }
  }

  void delete(Element element, Undo undo) {
    rows.delete(element.id(), undo);
    if (byValue != null) {
      byValue.adjust(Values.key(element.value()), element, false, undo);
    }
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return find(value) != null;
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    Iterator<Element> elements = rows.iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return elements.hasNext();
      }

      @Override
      public @Nullable Object next() {
        return elements.next().value();
      }
    };
  }
}
