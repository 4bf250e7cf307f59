package dev.tenet.internal.engine.drl.values;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Orders the texts of one enum as they are declared. As in Drools, a null is in no order. */
public final class EnumOrder implements Comparator<Object> {
  private final String name;
  private final Map<Object, Integer> positions = new HashMap<>();

  public EnumOrder(String name, String... values) {
    this.name = name;
    for (String value : values) {
      positions.put(value, positions.size());
    }
  }

  @Override
  public int compare(Object a, Object b) {
    return position(a) - position(b);
  }

  /** This order, as a comparator of whatever type is wanted. */
  public <T> Comparator<T> natural() {
    return this::compare;
  }

  public <T> Comparator<T> reverse() {
    return (a, b) -> compare(b, a);
  }

  public boolean lessThan(@Nullable Object a, @Nullable Object b) {
    return a != null && b != null && compare(a, b) < 0;
  }

  public boolean lessOrEqual(@Nullable Object a, @Nullable Object b) {
    return a != null && b != null && compare(a, b) <= 0;
  }

  public boolean greaterThan(@Nullable Object a, @Nullable Object b) {
    return lessThan(b, a);
  }

  public boolean greaterOrEqual(@Nullable Object a, @Nullable Object b) {
    return lessOrEqual(b, a);
  }

  private int position(Object value) {
    Integer position = positions.get(value);
    if (position == null) {
      throw new IllegalArgumentException(
          "'" + value + "' is not a value of " + name + ", so it has no place in its order");
    }
    return position;
  }
}
