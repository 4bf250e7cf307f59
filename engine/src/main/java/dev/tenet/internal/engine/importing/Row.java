package dev.tenet.internal.engine.importing;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of one row, and the object reserved for them. */
final class Row {
  private final long line;
  private final Object object;
  private final List<@Nullable Object> values;

  Row(long line, Object object, int width) {
    this.line = line;
    this.object = object;
    this.values = Arrays.asList(new Object[width]);
  }

  long line() {
    return line;
  }

  Object object() {
    return object;
  }

  @Nullable Object get(Column column) {
    return values.get(column.index());
  }

  void set(Column column, @Nullable Object value) {
    values.set(column.index(), value);
  }
}
