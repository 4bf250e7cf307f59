package dev.tenet.internal.engine.api.importing;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;
import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.engine.api.importing.cells.Reference;
import dev.tenet.internal.engine.api.importing.cells.ValueReader;
import dev.tenet.internal.engine.api.importing.files.BadInput;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the objects that cells name, among the rows of all files and in the database. */
final class References {
  private final List<Row> rows;
  private final Map<String, Row> labelled;
  private final ImportTarget target;
  private final IdentityHashMap<Key, Map<Object, Row>> rowsByKey = new IdentityHashMap<>();
  private final Map<ValueReader.ForeignActivation, Object> activations = new HashMap<>();

  References(List<Row> rows, Map<String, Row> labelled, ImportTarget target) {
    this.rows = rows;
    this.labelled = labelled;
    this.target = target;
  }

  /** The value with objects for its references, or {@link BadInput} if one names nothing. */
  @Nullable Object resolve(@Nullable Object value) {
    if (value instanceof Reference reference) {
      return object(reference);
    }
    if (value instanceof List<?> items) {
      return items.stream().map(this::resolve).toList();
    }
    if (value instanceof ValueMap map) {
      ValueMap resolved = map.map(this::resolve, this::resolve);
      if (resolved.size() < map.size()) {
        throw new BadInput("each key of the map must name an object, and a different one");
      }
      return resolved;
    }
    if (value instanceof Map<?, ?> parts) {
      Map<Object, @Nullable Object> resolved = new HashMap<>();
      parts.forEach((name, part) -> resolved.put(name, resolve(part)));
      return resolved;
    }
    return value instanceof ValueReader.ForeignActivation foreign
        ? activations.computeIfAbsent(foreign, unused -> target.endedActivation())
        : value;
  }

  boolean metActivations() {
    return !activations.isEmpty();
  }

  private @Nullable Object object(Reference reference) {
    ClassDef type = reference.type();
    Row row;
    if (reference.key().isEmpty()) {
      row = labelled.get(reference.text());
      if (row == null) {
        throw new BadInput(
            type
                + " has no key to find it by, and no row of this import has "
                + quote(reference.text())
                + " in its column 'self'; import the files together");
      }
    } else {
      Key key = requireNonNull(type.key());
      List<@Nullable Object> parts = fit(key, reference.key());
      // Two objects with one key are left to the key's own check, which refuses the import.
      Object existing = parts.contains(null) ? null : target.find(type, parts);
      if (existing != null) {
        return existing;
      }
      row = index(key).get(Values.key(parts));
      if (row == null && reference.text().isBlank()) {
        return null;
      }
      if (row == null) {
        throw new BadInput("no " + type + " has the key " + quote(reference.text()));
      }
    }
    if (!row.type().isA(type)) {
      throw new BadInput(
          "the key "
              + quote(reference.text())
              + " belongs to an object of class "
              + row.type()
              + ", not "
              + type);
    }
    return row.object();
  }

  private List<@Nullable Object> fit(Key key, List<?> parts) {
    List<@Nullable Object> fitted = new ArrayList<>(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      fitted.add(target.fit(resolve(parts.get(i)), key.fields().get(i)));
    }
    return fitted;
  }

  private Map<Object, Row> index(Key key) {
    Map<Object, Row> index = rowsByKey.get(key);
    if (index == null) {
      index = new HashMap<>();
      rowsByKey.put(key, index);
      for (Row row : rows) {
        if (row.type().isA(key.owner())) {
          add(row, key, index);
        }
      }
    }
    return index;
  }

  private void add(Row row, Key key, Map<Object, Row> index) {
    try {
      index.putIfAbsent(
          Values.key(fit(key, key.fields().stream().map(row::valueOf).toList())), row);
    } catch (BadInput reportedWithItsOwnCell) {
      return;
    }
  }
}
