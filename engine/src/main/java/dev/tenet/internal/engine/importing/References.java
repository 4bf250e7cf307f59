package dev.tenet.internal.engine.importing;

import static dev.tenet.internal.engine.importing.BadInput.quote;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Key;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the object that a cell names, among the rows of all files and in the database. */
final class References {
  private record Found(Object object, ClassDef type, boolean isNew) {}

  private final List<Table> tables;
  private final ImportTarget target;
  private final IdentityHashMap<Key, Map<Object, Found>> rowsByKey = new IdentityHashMap<>();

  References(List<Table> tables, ImportTarget target) {
    this.tables = tables;
    this.target = target;
  }

  /** The object, or {@link BadInput} if there is none of the right class. */
  Object resolve(Reference reference) {
    Found found = find(reference);
    if (found == null) {
      throw new BadInput("no " + reference.type() + " has the key " + quote(reference.text()));
    }
    if (!found.type().isA(reference.type())) {
      throw new BadInput(
          "the key "
              + quote(reference.text())
              + " belongs to an object of class "
              + found.type()
              + ", not "
              + reference.type());
    }
    return found.object();
  }

  private @Nullable Found find(Reference reference) {
    Object value = reference.value();
    if (value instanceof Reference inner) {
      Found part = find(inner);
      if (part == null) {
        return null;
      }
      value = part.object();
      if (part.isNew()) {
        // No older object can have a new one as its key.
        return index(reference.key()).get(value);
      }
    }
    // Two objects with one key are left to the key's own check, which refuses the import.
    Object existing = target.find(reference.type(), List.of(value));
    return existing != null
        ? new Found(existing, reference.type(), false)
        : index(reference.key()).get(byValue(value));
  }

  private Map<Object, Found> index(Key key) {
    Map<Object, Found> index = rowsByKey.get(key);
    if (index == null) {
      index = new HashMap<>();
      rowsByKey.put(key, index);
      for (Table table : tables) {
        Column column = table.columnOf(key.fields().get(0));
        if (column != null && table.type().isA(key.owner())) {
          addRows(table, column, index);
        }
      }
    }
    return index;
  }

  private void addRows(Table table, Column keyColumn, Map<Object, Found> index) {
    for (Row row : table.rows()) {
      Object value = row.get(keyColumn);
      if (value instanceof Reference reference) {
        Found part = find(reference);
        value = part == null ? null : part.object();
      }
      if (value != null) {
        index.putIfAbsent(byValue(value), new Found(row.object(), table.type(), true));
      }
    }
  }

  private static Object byValue(Object key) {
    return key instanceof BigDecimal number ? number.stripTrailingZeros() : key;
  }
}
