package dev.tenet.internal.engine.state.journal;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The values of fields as they were at one point of the journal. It reads the journal only when
 * asked.
 */
public final class Past {
  private record Cell(Instance object, Field field) {}

  private record Logged(int index, Change change) {}

  private final Journal journal;
  private final long lastObjectId;
  private final Map<Cell, @Nullable Object> firstValues = new HashMap<>();
  private final Map<Cell, List<Logged>> memberChanges = new HashMap<>();
  private final Map<Cell, List<Instance>> formerHolders = new HashMap<>();
  private int scanned;

  /**
   * Starts at entry {@code start}. Objects after {@code lastObjectId} are new, and have no past.
   */
  public Past(Journal journal, int start, long lastObjectId) {
    this.journal = journal;
    this.lastObjectId = lastObjectId;
    this.scanned = start;
  }

  /** Follows a rollback of the journal. The first values that it has seen stay true. */
  public void rewind() {
    scanned = Math.min(scanned, journal.size());
  }

  public @Nullable Object get(Instance object, Field field) {
    if (object.id() > lastObjectId) {
      return Values.absent(field.type());
    }
    scan();
    Cell cell = new Cell(object, field);
    if (field.isDerived() || !field.type().hasRows()) {
      return firstValues.containsKey(cell) ? firstValues.get(cell) : object.get(field);
    }
    Map<Long, @Nullable Object> byId = new TreeMap<>();
    if (field.isMirror()) {
      ((Collection<?>) requireNonNull(object.linked(field)))
          .forEach(member -> byId.put(((Instance) member).id(), member));
    } else {
      object.elements(field).rows().forEach(element -> byId.put(element.id(), element.value()));
    }
    List<Logged> changes = memberChanges.getOrDefault(cell, List.of());
    for (int i = changes.size() - 1; i >= 0; i--) {
      Logged logged = changes.get(i);
      Change change = logged.change();
      if (logged.index() < journal.size() && journal.get(logged.index()) == change) {
        long id =
            change.element() != null
                ? change.element().id()
                : ((Instance)
                        requireNonNull(
                            change.kind() == Change.Kind.ADDED ? change.after() : change.before()))
                    .id();
        if (change.kind() == Change.Kind.ADDED) {
          byId.remove(id);
        } else {
          byId.put(id, change.before());
        }
      }
    }
    return field.type().isMap()
        ? ValueMap.over(new ArrayList<>(byId.values()))
        : Values.snapshot(byId.values(), field.type());
  }

  /** The objects whose field has let go of the target since then. */
  public List<Instance> formerHolders(Field field, Instance target) {
    scan();
    return formerHolders.getOrDefault(new Cell(target, field), List.of());
  }

  private void scan() {
    for (; scanned < journal.size(); scanned++) {
      if (journal.get(scanned) instanceof Change change
          && change.field() != null
          && change.object().id() <= lastObjectId) {
        Field field = change.field();
        Cell cell = new Cell(change.object(), field);
        if (change.kind() != Change.Kind.ASSIGNED) {
          memberChanges
              .computeIfAbsent(cell, unused -> new ArrayList<>())
              .add(new Logged(scanned, change));
        } else if (!firstValues.containsKey(cell)) {
          firstValues.put(cell, change.before());
        }
        Values.objectsIn(
            change.before(),
            Instance.class,
            target ->
                formerHolders
                    .computeIfAbsent(new Cell(target, field), unused -> new ArrayList<>())
                    .add(change.object()));
      }
    }
  }
}
