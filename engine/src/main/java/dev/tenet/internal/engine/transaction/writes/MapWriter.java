package dev.tenet.internal.engine.transaction.writes;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the entries of an attribute's map. A new value for a key counts as a removal and an
 * addition.
 */
record MapWriter(Journal journal, Instance object, Field field, Consumer<Change> events) {
  void write(Stmt.Mode mode, @Nullable Object value) {
    if (mode == Stmt.Mode.REMOVE) {
      ((Collection<?>) requireNonNull(value)).forEach(this::remove);
    } else if (mode == Stmt.Mode.ADD) {
      ((ValueMap) requireNonNull(value)).stream().forEach(this::put);
    } else {
      replace(value instanceof ValueMap map ? map : ValueMap.EMPTY);
    }
  }

  private void remove(@Nullable Object key) {
    Element present = object.elements(field).find(key);
    if (present != null) {
      events.accept(journal.remove(present));
    }
  }

  void put(Struct entry) {
    Element present = object.elements(field).find(ValueMap.keyOf(entry));
    Object value = ValueMap.valueOf(entry);
    if (present == null) {
      events.accept(append(entry));
    } else if (!Values.identical(present.item(), value)) {
      Change removal = journal.remove(present);
      // The id is its place in the order.
      Change addition =
          journal.insert(
              new Element(present.id(), object, field, ValueMap.entry(present.key(), value)));
      if (!Values.equal(present.item(), value)) {
        events.accept(removal);
        events.accept(addition);
      }
    }
  }

  private Change append(@Nullable Object entry) {
    return journal.insert(new Element(journal.newId(Space.ELEMENT), object, field, entry));
  }

  /** Only what really comes or goes raises an event; a new order does not. */
  private void replace(ValueMap wanted) {
    rows().stream().map(Element::key).filter(key -> !wanted.containsKey(key)).forEach(this::remove);
    wanted.stream().forEach(this::put);
    List<Element> rows = rows();
    List<?> entries = wanted.entries();
    int kept = 0;
    while (kept < rows.size() && Values.identical(rows.get(kept).value(), entries.get(kept))) {
      kept++;
    }
    rows.subList(kept, rows.size()).forEach(journal::remove);
    entries.subList(kept, entries.size()).forEach(this::append);
  }

  private List<Element> rows() {
    return List.copyOf(object.elements(field).rows());
  }
}
