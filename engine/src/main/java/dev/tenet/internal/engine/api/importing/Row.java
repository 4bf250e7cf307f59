package dev.tenet.internal.engine.api.importing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values of one row, and the object reserved for them. */
final class Row {
  private final Table table;
  private final long line;
  private final Object object;
  private final @Nullable Object[] values;

  /** The index of the cell that says Total, or -1. */
  private int totalsLabel = -1;

  Row(Table table, long line, Object object, int width) {
    this.table = table;
    this.line = line;
    this.object = object;
    this.values = new Object[width];
  }

  Table.Source source() {
    return table.source();
  }

  ClassDef type() {
    return table.type();
  }

  List<Column> columns() {
    return table.columns();
  }

  long line() {
    return line;
  }

  String place() {
    return source().file() + ":" + line;
  }

  void markAsTotals(int labelIndex) {
    totalsLabel = labelIndex;
  }

  boolean looksLikeTotals() {
    return totalsLabel >= 0;
  }

  boolean hasTotalsLabelIn(Column column) {
    return totalsLabel == column.index();
  }

  Object object() {
    return object;
  }

  @Nullable Object get(Column column) {
    return values[column.index()];
  }

  void set(Column column, @Nullable Object value) {
    values[column.index()] = value;
  }

  @Nullable Object valueOf(Field field) {
    Column column = columnOf(field);
    return column == null ? null : get(column);
  }

  /**
   * The attributes that it gives. It is a view, since a map for each row would double the memory.
   */
  Map<Field, @Nullable Object> given() {
    return new AbstractMap<>() {
      @Override
      public boolean containsKey(@Nullable Object field) {
        Column column = columnOf(field);
        return column != null && gives(column);
      }

      @Override
      public @Nullable Object get(@Nullable Object field) {
        return field instanceof Field known && !known.isDerived() ? valueOf(known) : null;
      }

      @Override
      public Set<Entry<Field, @Nullable Object>> entrySet() {
        Map<Field, @Nullable Object> copy = new LinkedHashMap<>();
        columns().stream()
            .filter(Row.this::gives)
            .forEach(column -> copy.put(column.field(), values[column.index()]));
        return copy.entrySet();
      }
    };
  }

  private boolean gives(Column column) {
    return !column.field().isDerived() && (get(column) != null || !column.defaultsWhenEmpty());
  }

  private @Nullable Column columnOf(@Nullable Object field) {
    for (Column column : table.columns()) {
      if (column.field().equals(field)) {
        return column;
      }
    }
    return null;
  }
}
