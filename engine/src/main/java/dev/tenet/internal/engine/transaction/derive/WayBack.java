package dev.tenet.internal.engine.transaction.derive;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Reach;
import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.watch.Watchers;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Walks from a changed object to the subjects that read it. A step that fans out is taken once in
 * the life of this walker, so a batch of changes costs no more than what it affects.
 */
final class WayBack {
  /** Hears where a walk ends. */
  @FunctionalInterface
  interface Arrival {
    void at(Way.End end, Instance object);

    /** The subjects are the activations that have this value for the parameter. */
    default void at(Variable parameter, @Nullable Object value) {
      throw new IllegalStateException("only a trigger has parameters, such as " + parameter);
    }

    /** The subjects are the activations whose threshold the change may have crossed. */
    default void across(Way.Crossing crossing) {
      throw new IllegalStateException(
          "only a trigger has parameters, such as " + crossing.parameter());
    }

    /** A count that outlives the walker, if what it arrives at does too. */
    default @Nullable RangesTaken ranges() {
      return null;
    }

    /** The walk has come to a member of a pairing. True takes the rest of the walk over. */
    default boolean takesOver(Instance member, Step rest) {
      return false;
    }
  }

  /**
   * A place on the way.
   *
   * @param undone a change to the object, if it is to be taken as it was before that; or the change
   *     that has moved it into or out of a collection
   */
  record Step(Reach reach, Instance object, @Nullable Change undone) {}

  private static final int FEW = 64;

  private final Watchers watchers;
  private final Machine machine;
  private final TakenSteps taken = new TakenSteps();
  private @Nullable RangesTaken ranges;
  private final Deque<Step> open = new ArrayDeque<>(2);

  WayBack(Watchers watchers, Machine machine) {
    this.watchers = watchers;
    this.machine = machine;
  }

  /** Walks from an object that has changed, or is about to if {@code change} is null. */
  void walk(Watch watch, Instance start, @Nullable Change change, Arrival arrival) {
    if (!start.type().isA(watch.type())) {
      return;
    }
    if (change != null && leadsBackTwice(watch, change)) {
      follow(new Step(watch.reach(), start, change), change, arrival);
    }
    follow(new Step(watch.reach(), start, null), change, arrival);
    drain(arrival);
  }

  /** Whether the value that the change has replaced leads back too. */
  static boolean leadsBackTwice(Watch watch, Change change) {
    return watch.searched() && change.kind() == Change.Kind.ASSIGNED;
  }

  void resume(Step rest, Arrival arrival) {
    open.add(rest);
    drain(arrival);
  }

  private void drain(Arrival arrival) {
    while (!open.isEmpty()) {
      follow(open.poll(), null, arrival);
    }
  }

  private void follow(Step step, @Nullable Change change, Arrival arrival) {
    Instance object = step.object;
    for (Way way : step.reach.ways()) {
      if (way instanceof Way.End end) {
        if (end == Way.End.SELF || taken.add(step.reach, end == Way.End.ALL ? end : object)) {
          arrival.at(end, object);
        }
      } else if (way instanceof Way.Same same) {
        if (taken.add(way, object)) {
          go(same.to(), object);
        }
      } else if (way instanceof Way.Holders holders) {
        holders(holders, object);
      } else if (way instanceof Way.Member member) {
        pass(object, new Step(member.to(), object, step.undone), arrival);
      } else if (way instanceof Way.Element element) {
        pass(
            (Instance) requireNonNull(moved(change)),
            new Step(element.to(), object, null),
            arrival);
      } else if (way instanceof Way.Moved moved) {
        open.add(new Step(moved.to(), (Instance) requireNonNull(moved(change)), change));
      } else if (way instanceof Way.Keyed keyed) {
        if (Values.equal(keyed.key(), moved(change))) {
          go(keyed.to(), object);
        }
      } else if (way instanceof Way.Asking asking) {
        machine
            .objects()
            .index(watchers.index(asking.askers()))
            .find(new Object[] {object, moved(change)})
            .forEach(asker -> go(asking.to(), asker));
      } else if (way instanceof Way.Crossing crossing) {
        arrival.across(crossing);
      } else if (way instanceof Way.Range range) {
        range(range, step, change, arrival);
      } else {
        search(way, step, arrival);
      }
    }
  }

  /** The element that has come or gone, or the key of that entry. */
  private static @Nullable Object moved(@Nullable Change change) {
    Element row = requireNonNull(change).element();
    return row != null
        ? row.key()
        : change.kind() == Change.Kind.ADDED ? change.after() : change.before();
  }

  private void range(Way.Range way, Step step, @Nullable Change change, Arrival arrival) {
    ranges = ranges == null ? new RangesTaken() : ranges;
    RangesTaken counts = Objects.requireNonNullElse(arrival.ranges(), ranges);
    if (counts.hasReachedAll(way) || !step.object.type().isA(way.reversal().members().of())) {
      return;
    }
    Seekers seekers = new Seekers(way.reversal(), watchers, machine.objects());
    List<Instance> found =
        way.crossing()
            ? seekers.passedBy(requireNonNull(change))
            : seekers.of(step.object, step.undone);
    boolean all =
        counts.add(
            way,
            found == null ? Integer.MAX_VALUE : found.size(),
            Math.max(FEW, 2 * seekers.count()));
    (all || found == null ? machine.objects().extent(way.reversal().seekers().of()) : found)
        .forEach(seeker -> go(way.to(), seeker));
  }

  private void search(Way way, Step step, Arrival arrival) {
    if (way instanceof Way.Target target && value(step, target.field()) instanceof Instance found) {
      go(target.to(), found);
    } else if (way instanceof Way.Join join) {
      @Nullable Object[] values = new Object[join.fields().size()];
      Arrays.setAll(values, i -> value(step, join.fields().get(i)));
      if (taken.add(way, Values.key(values.length == 1 ? values[0] : Arrays.asList(values)))) {
        machine
            .objects()
            .index(watchers.index(join))
            .find(values)
            .forEach(holder -> go(join.to(), holder));
      }
    } else if (way instanceof Way.Argument argument) {
      Object value = value(step, argument.field());
      if (taken.add(way, Values.key(value))) {
        arrival.at(argument.parameter(), value);
      }
    } else if (way instanceof Way.WhenNull whenNull
        && value(step, whenNull.field()) == null
        && taken.add(step.reach, Way.End.ALL)) {
      arrival.at(Way.End.ALL, step.object);
    }
  }

  private void go(Reach reach, Instance object) {
    open.add(new Step(reach, object, null));
  }

  private void pass(Instance member, Step rest, Arrival arrival) {
    if (!arrival.takesOver(member, rest)) {
      open.add(rest);
    }
  }

  private void holders(Way.Holders way, Instance target) {
    if (taken.add(way, target)) {
      machine.objects().holders(way.field(), target, holder -> go(way.to(), holder));
      if (way.old()) {
        machine.past().formerHolders(way.field(), target).forEach(holder -> go(way.to(), holder));
      }
    }
  }

  private static @Nullable Object value(Step step, Field field) {
    return !step.object.shape().has(field)
        ? null
        : step.undone != null ? step.undone.earlier(field) : step.object.get(field);
  }
}
