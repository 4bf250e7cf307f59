package dev.tenet.internal.engine.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The language's transactions, done simply: after each operation it looks at every rule on every
 * object.
 */
final class Model {
  /** An activation, or a rule on one object. */
  record Waiting(
      Design.Watch watch, Obj self, Object p, Object q, boolean wasTrue, Instant deadline) {
    Waiting seen(boolean truth) {
      return new Waiting(watch, self, p, q, truth, deadline);
    }

    Waiting until(Instant time) {
      return new Waiting(watch, self, p, q, wasTrue, time);
    }
  }

  /** An action that is still to run. */
  record Owed(Design.Watch watch, Obj self) {}

  /** What a transaction has done; the order of its reports is left open. */
  record Result(List<String> reports, List<Owed> separate) {}

  private record State(
      World world,
      Map<Long, Waiting> waiting,
      Set<Long> fired,
      List<String> reports,
      List<Owed> owed) {
    State copy(World with) {
      return new State(
          with,
          new TreeMap<>(waiting),
          new HashSet<>(fired),
          new ArrayList<>(reports),
          new ArrayList<>(owed));
    }
  }

  private final Design design;
  private State state = new State(new World(), new TreeMap<>(), Set.of(), List.of(), List.of());
  private long lastId;
  Instant now;

  Model(Design design, Instant now) {
    this.design = design;
    this.now = now;
  }

  World world() {
    return state.world;
  }

  Map<Long, Waiting> waiting() {
    return state.waiting;
  }

  void report(String line) {
    state.reports.add(line);
  }

  /** Throws {@link Refused}, and then keeps nothing; nor does it unless {@code keep}. */
  Result transaction(Runnable work, boolean keep) {
    State before = state;
    state =
        new State(
            before.world.next(),
            new TreeMap<>(before.waiting),
            new HashSet<>(),
            new ArrayList<>(),
            new ArrayList<>());
    try {
      work.run();
      agenda(true, List.of());
      Result result = new Result(state.reports, state.owed);
      before = keep ? state : before;
      return result;
    } finally {
      state = before;
      world().show();
    }
  }

  boolean attempt(Runnable block) {
    State before = state.copy(state.world.copy());
    try {
      block.run();
      return true;
    } catch (Refused refused) {
      state = before;
      world().show();
      return false;
    }
  }

  void operation(Runnable work) {
    Map<Owed, Object> before = watchedValues();
    work.run();
    refuseCycles();
    state
        .waiting
        .values()
        .removeIf(each -> !world().exists(each.self) || !each.self.kind().isA(each.watch.owner()));
    state.waiting.replaceAll(
        (id, each) ->
            each.q == null
                    || (world().exists(each.q) && ((Obj) each.q).kind().isA(each.watch.takes()))
                ? each
                : new Waiting(each.watch, each.self, each.p, null, each.wasTrue, each.deadline));
    Map<Owed, Object> after = watchedValues();
    agenda(
        false,
        after.keySet().stream()
            .filter(
                each ->
                    before.containsKey(each) && !Objects.equals(before.get(each), after.get(each)))
            .toList());
  }

  private Map<Owed, Object> watchedValues() {
    Map<Owed, Object> values = new LinkedHashMap<>();
    for (Design.Watch watch : design.watches) {
      for (Obj object : watch.changed() == null ? List.<Obj>of() : world().extent(watch.owner())) {
        try {
          values.put(new Owed(watch, object), world().read(object, watch.changed()));
        } catch (Refused error) {
          values.put(new Owed(watch, object), null);
        }
      }
    }
    return values;
  }

  void refuseCycles() {
    refuseCycles(world());
  }

  private void refuseCycles(World in) {
    design.recursive.forEach(
        slot -> in.extent(slot.owner).forEach(object -> in.read(object, slot)));
  }

  void create(Obj object) {
    world().create(object);
    world().set(object, design.serial, object.n());
    gain(object, owner -> object.kind().isA(owner));
  }

  void become(Obj object, Kind kind, Map<Slot, Object> given) {
    Kind earlier = object.kind();
    // Derived values are computed without it, and again before the holders that cascade go.
    if (kind != earlier) {
      refuseCycles(world().without(object));
    }
    world().become(object, kind);
    gain(object, owner -> kind.isA(owner) && !earlier.isA(owner));
    given.forEach((slot, value) -> world().set(object, slot, value));
    refuseCycles();
    world().release();
  }

  /**
   * Gives an object the defaults, rules and automatic triggers of the classes that are new to it.
   */
  private void gain(Obj object, Predicate<Kind> isNew) {
    Stream.concat(design.slots.stream(), design.unread.stream())
        .filter(slot -> slot.byDefault != null && isNew.test(slot.owner))
        .forEach(slot -> world().set(object, slot, slot.byDefault));
    design.watches.stream()
        .filter(
            watch ->
                isNew.test(watch.owner())
                    && watch.when() != null
                    && (watch.auto() || !watch.trigger()))
        .forEach(watch -> activate(watch, object, null, null));
  }

  long activate(Design.Watch watch, Obj self, Object p, Object q) {
    state.waiting.put(++lastId, new Waiting(watch, self, p, q, false, deadline(watch)));
    return lastId;
  }

  private Instant deadline(Design.Watch watch) {
    return watch.minutes() == 0 ? null : now.plus(Duration.ofMinutes(watch.minutes()));
  }

  private void agenda(boolean deferred, List<Owed> events) {
    design.repairs.stream().filter(repair -> repair.deferred() == deferred).forEach(this::repair);
    Set<String> broken = new TreeSet<>();
    Consumer<Runnable> noting =
        work -> {
          try {
            work.run();
          } catch (Refused refused) {
            broken.addAll(refused.names);
          }
        };
    for (Design.Law law : design.laws) {
      for (Obj object :
          law.deferred() != deferred
              ? List.<Obj>of()
              : law.owner() == null
                  ? Collections.<Obj>singletonList(null)
                  : world().extent(law.owner())) {
        noting.accept(
            () -> {
              Kind kind = object == null ? design.top : object.kind();
              if (Boolean.FALSE.equals(law.check().in(kind).at(Env.of(world(), object)))) {
                broken.add(law.nameIn(kind));
              }
            });
      }
    }
    events.forEach(this::fire);
    new TreeMap<>(state.waiting)
        .forEach(
            (id, each) -> {
              if (each.watch.evaluate().equals("deferred") == deferred) {
                noting.accept(() -> test(id, each));
              }
            });
    for (Owed owed : deferred ? List.copyOf(state.owed) : List.<Owed>of()) {
      if (owed.watch.run().equals("deferred")) {
        state.owed.remove(owed);
        noting.accept(() -> owed.watch.action().code().accept(this, owed.self));
      }
    }
    if (!broken.isEmpty()) {
      throw new Refused(broken);
    }
  }

  private void repair(Design.Repair repair) {
    for (boolean again = true; again; ) {
      again = false;
      for (Obj object : world().extent(repair.slot().owner)) {
        Env env = Env.of(world(), object);
        if (!repair.check().isTrue(env)) {
          world().set(object, repair.slot(), repair.value().at(env));
          report("REPAIRED " + repair.slot().owner + "." + repair.name());
          again = true;
        }
      }
    }
  }

  private void test(long id, Waiting each) {
    Design.Watch watch = each.watch;
    boolean truth =
        watch.when().isTrue(Env.of(world(), each.self).with("p", each.p).with("q", each.q));
    state.waiting.put(id, each.seen(truth));
    if (truth && !each.wasTrue && (!watch.trigger() || state.fired.add(id))) {
      state.waiting.compute(
          id, (same, seen) -> watch.perpetual() ? seen.until(deadline(watch)) : null);
      fire(new Owed(watch, each.self));
    }
  }

  private void fire(Owed owed) {
    report("FIRED " + owed.watch.fullName());
    if (owed.watch.run().equals("immediate")) {
      owed.watch.action().code().accept(this, owed.self);
    } else {
      state.owed.add(owed);
    }
  }

  /** Ends each period that is over, earliest first. */
  List<Waiting> timeOut() {
    List<Waiting> due = new ArrayList<>();
    for (long id : List.copyOf(state.waiting.keySet())) {
      Waiting each = state.waiting.get(id);
      if (each.deadline != null && !each.deadline.isAfter(now)) {
        due.add(each);
        state.waiting.compute(id, (same, over) -> each.watch.perpetual() ? over.until(null) : null);
      }
    }
    due.sort(Comparator.comparing(Waiting::deadline));
    return due;
  }
}
