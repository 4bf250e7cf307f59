package dev.tenet.internal.engine.program.design;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.DesignOrder;
import dev.tenet.internal.dsl.model.DesignScene;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.code.Steps;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The objects of one {@code solve}: its target, and all that moves lead to from there. */
final class SolvedObjects implements DesignScene<Instance> {
  /** Ordering the entries costs up to the cube of their number. */
  private static final int MOST_OBJECTS = 100;

  private record Path(Instance from, DesignEntry.Related related) {}

  private final Machine machine;
  private final Map<ClassDef, List<CompiledEntry>> designs;
  private final Instance target;
  private final Map<String, Set<Wish>> wishes;
  private final List<Instance> objects = new ArrayList<>();
  private final Set<Field> assigned = new HashSet<>();
  private final Map<Path, Instance> ends = new HashMap<>();
  private final Map<Place<Instance>, Integer> places = new HashMap<>();
  private final List<Slot> slots;

  SolvedObjects(
      Machine machine,
      Map<ClassDef, List<CompiledEntry>> designs,
      Instance target,
      Map<String, Set<Wish>> wishes) {
    this.machine = machine;
    this.designs = designs;
    this.target = target;
    this.wishes = wishes;
    objects.add(target);
    for (int i = 0; i < objects.size(); i++) {
      followMoves(objects.get(i));
    }
    slots =
        objects.size() == 1
            ? entries(target).stream().map(entry -> slot(target, entry.step())).toList()
            : order();
    IntStream.range(0, slots.size())
        .forEach(i -> places.put(new Place<>(slots.get(i).object(), slots.get(i).field()), i));
  }

  Instance target() {
    return target;
  }

  /** The entries of all the objects, in plan order. */
  List<Slot> slots() {
    return slots;
  }

  /** The place of the entry that an object's move names, or -1 if its path leads to no object. */
  int placeOf(Instance from, DesignEntry.Move move) {
    Instance object = move.related() == null ? from : ends.get(new Path(from, move.related()));
    if (object == null) {
      return -1;
    }
    DesignEntry entry = requireNonNull(object.type().design()).entries().get(move.entry());
    return requireNonNull(places.get(new Place<>(object, requireNonNull(entry).field())));
  }

  @Override
  public List<Instance> objects() {
    return objects;
  }

  @Override
  public ClassDef classOf(Instance object) {
    return object.type();
  }

  @Override
  public @Nullable List<Instance> follow(Instance object, Field field) {
    if (field.isDerived()
        || !field.type().elementOrSelf().isObject()
        || !object.exists()
        || assigned.contains(field)
        || assigned.contains(field.inverse())) {
      return null;
    }
    Object value = object.get(field);
    if (value instanceof Collection<?> elements) {
      machine.steps().take(elements.size());
      return elements.stream().map(Instance.class::cast).toList();
    }
    return value instanceof Instance other ? List.of(other) : List.of();
  }

  private void followMoves(Instance object) {
    for (CompiledEntry entry : entries(object)) {
      assigned.add(entry.field());
      for (CompiledEntry.Path path : entry.paths()) {
        Object end;
        try {
          end = path.code().evaluate(machine, new Object[] {object});
        } catch (Refusal refusal) {
          throw refusal.at(path.related().pathSpan());
        }
        if (end instanceof Instance other && other.exists()) {
          ends.put(new Path(object, path.related()), other);
          join(other, path.related());
        }
      }
    }
  }

  private void join(Instance object, DesignEntry.Related related) {
    if (objects.contains(object)) {
      return;
    }
    if (objects.size() == MOST_OBJECTS) {
      throw Refusal.error(
              "the moves of "
                  + target
                  + " lead to more than "
                  + MOST_OBJECTS
                  + " objects, which is the most that one 'solve' takes")
          .at(related.pathSpan());
    }
    objects.add(object);
  }

  private List<Slot> order() {
    long entries = objects.stream().mapToLong(object -> entries(object).size()).sum();
    machine.steps().take(Steps.ACTION * entries * entries);
    DesignOrder<Instance> order = new DesignOrder<>(this);
    List<Place<Instance>> cycle = order.cycle();
    if (!cycle.isEmpty()) {
      Place<Instance> first = cycle.get(0);
      throw Refusal.error(
              "the sources of these entries depend on each other: "
                  + cycle.stream()
                      .map(place -> place.object() + "." + place.field().name())
                      .collect(joining(" -> ")))
          .at(
              entries(first.object())
                  .get(variable(first.object(), first.field()))
                  .declared()
                  .span());
    }
    return order.plan().stream().map(each -> slot(each.object(), each.step())).toList();
  }

  private Slot slot(Instance object, Design.Step step) {
    Field field = step.entry().field();
    int variable = variable(object, field);
    boolean isTarget = object.equals(target);
    return new Slot(
        object,
        entries(object).get(variable),
        variable,
        step,
        isTarget ? "" : object + ".",
        isTarget ? wishes.getOrDefault(field.name(), Set.of()) : Set.of());
  }

  private int variable(Instance object, Field field) {
    return entries(object).stream().map(CompiledEntry::field).toList().indexOf(field);
  }

  private List<CompiledEntry> entries(Instance object) {
    return requireNonNull(designs.get(object.type()));
  }
}
