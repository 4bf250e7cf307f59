package dev.tenet.internal.engine.value;

import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable set that keeps its order. */
public final class ValueSet extends AbstractSet<@Nullable Object> implements Freezable {
  private final List<@Nullable Object> elements;

  private ValueSet(List<@Nullable Object> elements) {
    this.elements = Collections.unmodifiableList(elements);
  }

  /** Keeps the first of equal elements. */
  public static ValueSet of(Collection<?> elements) {
    return new ValueSet(Values.distinct(elements));
  }

  public static ValueSet ofDistinct(Collection<?> elements) {
    return new ValueSet(new ArrayList<>(elements));
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    return elements.iterator();
  }

  /** Takes over a list without repeats, which never changes. */
  public static ValueSet over(List<@Nullable Object> elements) {
    return new ValueSet(elements);
  }

  @Override
  public List<@Nullable Object> frozen() {
    return elements;
  }

  @Override
  public int size() {
    return elements.size();
  }
}
