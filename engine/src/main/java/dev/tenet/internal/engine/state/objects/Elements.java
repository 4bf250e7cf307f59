package dev.tenet.internal.engine.state.objects;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Freezable;
import dev.tenet.internal.engine.value.Indexed;
import dev.tenet.internal.engine.value.MappedList;
import dev.tenet.internal.engine.value.Values;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of an attribute's collection, in the order in which they were added. */
public final class Elements extends AbstractCollection<@Nullable Object>
    implements Indexed, Freezable {
  private static final int MOST_WITHOUT_INDEX = 8;

  private final RowSet<Element> rows;
  private @Nullable Buckets<Object, Element> byValue;

  Elements() {
    this(new RowSet<>());
  }

  private Elements(RowSet<Element> rows) {
    this.rows = rows;
  }

  @Override
  public List<@Nullable Object> frozen() {
    return new MappedList(rows.frozen(), row -> ((Element) requireNonNull(row)).value());
  }

  public Collection<Element> rows() {
    return rows;
  }

  /** The first element with this value, or the entry with this key. */
  public @Nullable Element find(@Nullable Object value) {
    Buckets<Object, Element> index = Pin.seen(this).byValue;
    if (index != null) {
      return index.after(Values.key(value), 0);
    }
    for (Element element : rows) {
      if (Values.equal(element.key(), value)) {
        return element;
      }
    }
    return null;
  }

  void insert(Element element, Undo undo) {
    rows.insert(element, undo);
    if (byValue != null) {
      byValue.adjust(Values.key(element.key()), element, true, undo);
    } else if (rows.size() > MOST_WITHOUT_INDEX) {
      Buckets<Object, Element> index = new Buckets<>();
      rows.forEach(row -> index.adjust(Values.key(row.key()), row, true, Undo.NONE));
      undo.preserve(this, live -> new Elements(live.rows), 0);
      undo.add(() -> byValue = null);
      byValue = index;
    }
  }

  void delete(Element element, Undo undo) {
    rows.delete(element.id(), undo);
    if (byValue != null) {
      byValue.adjust(Values.key(element.key()), element, false, undo);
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
