package dev.tenet.internal.engine.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The model's objects. It has no indexes, and forgets all derived values at each write. */
final class World {
  private static final Object IN_PROGRESS = new Object();

  private record Cell(Obj object, Slot slot) {}

  private final Map<Obj, Map<Slot, Object>> values = new HashMap<>();
  private final Map<Obj, Kind> kinds = new HashMap<>();
  private final List<Obj> alive = new ArrayList<>();
  private final Map<Cell, Object> known = new HashMap<>();

  /** What {@code old} reads. */
  World before = this;

  World copy() {
    World copy = new World();
    values.forEach((object, own) -> copy.values.put(object, new LinkedHashMap<>(own)));
    copy.alive.addAll(alive);
    copy.kinds.putAll(kinds);
    copy.before = before;
    return copy;
  }

  /** The state in which the next transaction starts. */
  World next() {
    values.keySet().retainAll(alive);
    kinds.keySet().retainAll(alive);
    before = this;
    return copy();
  }

  /** Gives each object the class that it has here. */
  void show() {
    kinds.forEach(Obj::setKind);
  }

  /** Reads as {@code old} does. */
  Object readOld(Obj object, Slot slot) {
    before.show();
    try {
      return before.read(object, slot);
    } finally {
      show();
    }
  }

  List<Obj> all() {
    return alive;
  }

  List<Obj> extent(Kind kind) {
    return alive.stream().filter(object -> object.kind().isA(kind)).toList();
  }

  boolean exists(Object object) {
    return alive.contains(object);
  }

  Object read(Obj object, Slot slot) {
    if (object == null || slot.definition == null || !object.kind().isA(slot.owner)) {
      Object value = values.containsKey(object) ? values.get(object).get(slot) : null;
      return value == null && slot.isMany() ? List.of() : value;
    }
    Cell cell = new Cell(object, slot);
    if (!known.containsKey(cell)) {
      known.put(cell, IN_PROGRESS);
      try {
        known.put(cell, slot.definition.in(object.kind()).at(Env.of(this, object)));
      } catch (Refused refused) {
        known.put(cell, refused);
      }
    }
    Object value = known.get(cell);
    if (IN_PROGRESS.equals(value)) {
      throw Refused.by("loop");
    }
    if (value instanceof Refused refused) {
      throw refused;
    }
    return value;
  }

  void create(Obj object) {
    known.clear();
    alive.add(object);
    values.put(object, new LinkedHashMap<>());
    kinds.put(object, object.kind());
  }

  /** Leaves the single references that no longer fit, and are not cleared, to {@link #release}. */
  void become(Obj object, Kind kind) {
    known.clear();
    object.setKind(kind);
    kinds.put(object, kind);
    values.get(object).keySet().removeIf(slot -> !kind.isA(slot.owner));
    for (Obj holder : alive) {
      values
          .get(holder)
          .replaceAll(
              (slot, value) ->
                  value instanceof List<?> items
                      ? items.stream().filter(item -> fits(item, slot)).toList()
                      : fits(value, slot) || !slot.onDelete.equals("clear") ? value : null);
    }
  }

  World without(Obj object) {
    World rest = copy();
    rest.alive.remove(object);
    rest.values
        .values()
        .forEach(
            own ->
                own.replaceAll(
                    (slot, value) ->
                        value instanceof List<?> items
                            ? items.stream().filter(item -> item != object).toList()
                            : targetOf(value) == object ? null : value));
    return rest;
  }

  private static Object targetOf(Object value) {
    return value instanceof Map<?, ?> spot ? spot.get("at") : value;
  }

  void release() {
    delete(alive.stream().filter(holder -> holdsUnfit(holder, "cascade")).toList());
    if (alive.stream().anyMatch(holder -> holdsUnfit(holder, "restrict"))) {
      throw Refused.error();
    }
  }

  private boolean holdsUnfit(Obj holder, String onDelete) {
    return values.get(holder).entrySet().stream()
        .anyMatch(
            each ->
                each.getKey().onDelete.equals(onDelete) && !fits(each.getValue(), each.getKey()));
  }

  private static boolean fits(Object value, Slot slot) {
    return !(targetOf(value) instanceof Obj object) || object.kind().isA(slot.target);
  }

  void set(Obj object, Slot slot, Object value) {
    if (slot.inverse == null) {
      put(
          object,
          slot,
          slot.isMany() && !slot.list ? ((List<?>) value).stream().distinct().toList() : value);
      return;
    }
    List<?> wanted = asList(value);
    asList(read(object, slot)).stream()
        .filter(partner -> !wanted.contains(partner))
        .forEach(partner -> remove(object, slot, partner));
    wanted.forEach(partner -> add(object, slot, partner));
  }

  /** Adds one to an attribute that no derived value reads. */
  void count(Obj object, Slot slot) {
    values.get(object).merge(slot, 1L, (a, b) -> (Long) a + 1);
  }

  void add(Obj object, Slot slot, Object item) {
    boolean repeats = slot.list && slot.inverse == null;
    if (!repeats && asList(read(object, slot)).contains(item)) {
      return;
    }
    if (!slot.isMany() && read(object, slot) != null) {
      remove(object, slot, read(object, slot));
    }
    put(
        object,
        slot,
        slot.isMany()
            ? Stream.concat(asList(read(object, slot)).stream(), Stream.of(item)).toList()
            : item);
    if (slot.inverse != null) {
      add((Obj) item, slot.inverse, object);
    }
  }

  void remove(Obj object, Slot slot, Object item) {
    List<?> rest = new ArrayList<>(asList(read(object, slot)));
    if (rest.remove(item)) {
      put(object, slot, slot.isMany() ? rest : null);
      if (slot.inverse != null) {
        remove((Obj) item, slot.inverse, object);
      }
    }
  }

  void delete(List<?> objects) {
    Set<Object> victims = new HashSet<>(objects);
    for (int size = 0; size < victims.size(); ) {
      size = victims.size();
      alive.forEach(
          holder ->
              values
                  .get(holder)
                  .forEach(
                      (slot, value) -> {
                        if (slot.onDelete.equals("cascade")
                            && value != null
                            && victims.contains(value)) {
                          victims.add(holder);
                        }
                      }));
    }
    known.clear();
    alive.removeAll(victims);
    for (Obj holder : alive) {
      values
          .get(holder)
          .replaceAll(
              (slot, value) -> {
                if (value instanceof List<?> items) {
                  return items.stream().filter(item -> !victims.contains(item)).toList();
                }
                Object target = targetOf(value);
                if (target == null || !victims.contains(target)) {
                  return value;
                }
                if (slot.onDelete.equals("clear")) {
                  return null;
                }
                // Rules of a higher priority than 'restrict' may fail first, on the deleted object.
                throw Refused.error();
              });
    }
  }

  private void put(Obj object, Slot slot, Object value) {
    known.clear();
    values.get(object).put(slot, value);
  }

  private static List<?> asList(Object value) {
    return value instanceof List<?> items ? items : value == null ? List.of() : List.of(value);
  }
}
