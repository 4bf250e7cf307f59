package dev.tenet.internal.engine.transaction.derive;

import dev.tenet.internal.dsl.model.Bound;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Ordering;
import dev.tenet.internal.dsl.model.Reversal;
import dev.tenet.internal.engine.program.watch.Watchers;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.objects.OrderedIndex;
import dev.tenet.internal.engine.state.ordered.Range;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the objects whose search of an ordered index finds, or found, one member. */
final class Seekers {
  private final Reversal reversal;
  private final ObjectTable objects;
  private final OrderedIndex seekers;
  private final OrderedIndex members;
  private final List<Instance> found = new ArrayList<>();
  private boolean lost;

  Seekers(Reversal reversal, Watchers watchers, ObjectTable objects) {
    this.reversal = reversal;
    this.objects = objects;
    seekers = objects.ordered().get(watchers.numberOf(reversal.seekers()));
    members = objects.ordered().get(watchers.numberOf(reversal.members()));
  }

  /**
   * Those that find the member as it is, or as it was before a change to it or to the collection.
   * Null if an error hides who does.
   */
  @Nullable List<Instance> of(Instance member, @Nullable Change undone) {
    Function<Field, @Nullable Object> values =
        undone != null && undone.kind() == Change.Kind.ASSIGNED ? undone::earlier : member::get;
    forEachGroup(member, undone, values, equal -> search(equal, bounds(equal, values)));
    return lost ? null : found;
  }

  /** Those that find it on just one side of a change to its bound. */
  @Nullable List<Instance> passedBy(Change change) {
    Object before = change.before();
    Object after = change.after();
    forEachGroup(
        change.object(),
        change,
        change::earlier,
        equal -> {
          Bound<Field> bound = reversal.bounds().get(0);
          if (before == null
              || after == null
              || before instanceof KeptError
              || after instanceof KeptError) {
            search(equal, List.of(bound.at(before)));
            search(equal, List.of(bound.at(after)));
          } else {
            boolean rises = Values.order(bound.value().type()).compare(before, after) < 0;
            search(
                equal,
                List.of(
                    new Bound<>(bound.field(), Op.AT_LEAST, rises ? before : after, false),
                    new Bound<>(bound.field(), Op.AT_MOST, rises ? after : before, false)));
          }
        });
    return lost ? null : found;
  }

  int count() {
    return seekers.size();
  }

  private void forEachGroup(
      Instance member,
      @Nullable Change change,
      Function<Field, @Nullable Object> values,
      Consumer<@Nullable Object[]> visitor) {
    Ordering index = reversal.members();
    @Nullable Object[] equal = new Object[reversal.equal()];
    for (int i = index.owners(); i < equal.length; i++) {
      equal[i] = values.apply(index.columns().get(i - index.owners()));
      lost |= equal[i] instanceof KeptError;
    }
    Consumer<Instance> inOwner =
        owner -> {
          equal[0] = owner;
          visitor.accept(equal);
        };
    if (lost) {
      return;
    }
    if (index.elementsOf() == null) {
      if (!reversal.inCollection() || equal[0] != null) {
        visitor.accept(equal);
      }
    } else if (change != null && change.kind() != Change.Kind.ASSIGNED) {
      inOwner.accept(change.object());
    } else {
      objects.holders(index.elementsOf(), member, inOwner);
    }
  }

  private List<Bound<@Nullable Object>> bounds(
      @Nullable Object[] equal, Function<Field, @Nullable Object> values) {
    List<Bound<@Nullable Object>> bounds = new ArrayList<>();
    reversal.bounds().forEach(bound -> bounds.add(bound.with(values.apply(bound.value()))));
    if (reversal.nearest() && !(bounds.get(0).value() instanceof KeptError)) {
      // Beyond the next member, that one is nearer.
      Bound<Field> bound = reversal.bounds().get(0);
      boolean upward = !bound.op().isUpperLimit();
      Range beyond =
          members.find(
              equal,
              List.of(
                  new Bound<>(
                      bound.value(), upward ? Op.GREATER : Op.LESS, bounds.get(0).value(), false)));
      bounds.add(
          new Bound<>(bound.field(), upward ? Op.AT_MOST : Op.AT_LEAST, bound.value(), true)
              .at(beyond == null ? null : beyond.edge(upward)));
    }
    return bounds;
  }

  private void search(@Nullable Object[] equal, List<Bound<@Nullable Object>> bounds) {
    Range range =
        bounds.stream().anyMatch(bound -> bound.value() instanceof KeptError)
            ? null
            : seekers.find(equal, bounds);
    if (range == null) {
      lost = true;
    } else {
      range.byAge(seeker -> found.add((Instance) seeker));
    }
  }
}
