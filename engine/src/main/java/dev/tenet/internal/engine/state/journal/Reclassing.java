package dev.tenet.internal.engine.state.journal;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.value.Misfits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Moves objects to other classes. Each leaves as if it were deleted, with all links to and from it
 * cut, and comes back as if it were created, with the links that still fit. Indexes, aggregates and
 * catchments thus need to know nothing of it. It costs in proportion to those links.
 */
public final class Reclassing {
  /** An attribute of one object. */
  public record Cell(Instance holder, Field field) {
    public Attribute attribute() {
      return (Attribute) requireNonNull(holder.type().member(field.name()));
    }
  }

  private final Journal journal;
  private final ObjectTable objects;
  private final Map<Instance, ClassDef> moves = new LinkedHashMap<>();
  private final Map<Cell, Object> values = new LinkedHashMap<>();
  private final List<Element> elements = new ArrayList<>();

  public Reclassing(Journal journal, ObjectTable objects) {
    this.journal = journal;
    this.objects = objects;
  }

  /**
   * Takes an object out. Derived values must be up to date before the first call, and again before
   * {@link #finish}.
   *
   * @param strays references to it that an earlier change of class has left unfit, and so in no
   *     index
   */
  public Change leave(Instance object, ClassDef next, Collection<Cell> strays) {
    Set<Cell> cells = new LinkedHashSet<>(strays);
    cells.removeIf(cell -> !object.equals(cell.holder.linked(cell.field)));
    Set<Element> rows = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Field field : object.shape().attributes()) {
      if (field.type().hasRows() && !field.isMirror()) {
        rows.addAll(object.elements(field).rows());
      } else if (!field.isMirror() && field.type().holdsObjects()) {
        cells.add(new Cell(object, field));
      }
    }
    for (Field field : object.shape().incoming()) {
      for (Row row :
          ObjectTable.isReference(field)
              ? objects.referrers().of(object, field)
              : objects.holdings(field, object)) {
        if (row instanceof Element element) {
          rows.add(element);
        } else {
          cells.add(new Cell((Instance) row, field));
        }
      }
    }
    moves.put(object, next);
    Change leaving = journal.leaveClass(object, next);
    journal.runAs(
        leaving,
        () -> {
          cells.forEach(this::cut);
          rows.stream().sorted(Comparator.comparingLong(Element::id)).forEach(this::cut);
          for (Field field : object.shape().stored()) {
            if (!objects.shape(next).has(field) && (field.isDerived() || !field.type().hasRows())) {
              journal.link(object, field, null);
            }
          }
        });
    return leaving;
  }

  private void cut(Cell cell) {
    Object value = cell.holder.linked(cell.field);
    if (value != null) {
      values.put(cell, value);
      journal.link(cell.holder, cell.field, null);
    }
  }

  private void cut(Element element) {
    elements.add(new Element(element.id(), element.owner(), element.field(), element.value()));
    journal.remove(element);
  }

  /**
   * Brings the objects back, and gives the attributes that hold one which no longer fits. Those are
   * the references that {@code onDelete} does not clear, and those inside structs.
   */
  public Set<Cell> finish() {
    moves.forEach(objects::reshape);
    moves.keySet().forEach(object -> journal.create(object).markInterim());
    Set<Cell> unfit = new LinkedHashSet<>();
    values.forEach(
        (cell, value) -> {
          Type type = cell.field.type();
          if (cell.holder.shape().has(cell.field)
              && !(Misfits.is(value, type)
                  && cell.attribute().options().onDelete() == Attribute.OnDelete.CLEAR)) {
            Object kept = Misfits.without(value, type);
            journal.link(cell.holder, cell.field, kept);
            if (Misfits.in(kept, type) != null) {
              unfit.add(cell);
            }
          }
        });
    elements.forEach(element -> restore(element, unfit));
    return unfit;
  }

  /** It keeps its id, and so its place in a list. */
  private void restore(Element element, Set<Cell> unfit) {
    Instance owner = element.owner();
    Field field = element.field();
    if (!owner.shape().has(field) || Misfits.dropsOut(element.value(), field.type())) {
      return;
    }
    Type type = Misfits.rowType(field.type());
    Object kept = Misfits.without(element.value(), type);
    if (!(field.type() instanceof CollectionType collection
        && collection.set()
        && owner.elements(field).contains(kept))) {
      journal.insert(new Element(element.id(), owner, field, kept));
    }
    if (Misfits.in(kept, type) != null) {
      unfit.add(new Cell(owner, field));
    }
  }
}
