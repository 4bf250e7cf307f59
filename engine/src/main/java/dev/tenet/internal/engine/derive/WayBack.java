package dev.tenet.internal.engine.derive;

import dev.tenet.internal.dsl.catchment.Reach;
import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.journal.Past;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Walks from a changed object to the subjects that read it. A step that fans out is taken once in
 * the life of this walker, so a batch of changes costs no more than what it affects.
 */
final class WayBack {
  /** Where a walk ends, and with which object. */
  @FunctionalInterface
  interface Arrival {
    void at(Way.End end, Instance object);
  }

  private record Step(Reach reach, Instance object) {}

  /** A way, or the place before an end, with what it starts from. */
  private record Taken(Object way, Object from) {}

  private final Watchers watchers;
  private final Past past;
  private final Set<Object> taken = new HashSet<>();
  private final Deque<Step> open = new ArrayDeque<>();

  WayBack(Watchers watchers, Past past) {
    this.watchers = watchers;
    this.past = past;
  }

  void walk(
      Watcher watcher,
      Instance start,
      @Nullable Map<Field, @Nullable Object> earlierKey,
      Arrival arrival) {
    Watch watch = watcher.watch();
    if (!start.type().isA(watch.type())) {
      return;
    }
    if (earlierKey != null && watch.searched()) {
      follow(watch.reach(), start, earlierKey, arrival);
    }
    follow(watch.reach(), start, null, arrival);
    while (!open.isEmpty()) {
      Step step = open.poll();
      follow(step.reach(), step.object(), null, arrival);
    }
  }

  private void follow(
      Reach reach, Instance object, @Nullable Map<Field, @Nullable Object> key, Arrival arrival) {
    for (Way way : reach.ways()) {
      if (way == Way.End.SELF) {
        arrival.at(Way.End.SELF, object);
      } else if (way instanceof Way.End end) {
        if (taken.add(new Taken(reach, end == Way.End.ALL ? end : object))) {
          arrival.at(end, object);
        }
      } else if (way instanceof Way.Same same) {

        if (taken.add(new Taken(way, object))) {
          open.add(new Step(same.to(), object));
        }
      } else if (way instanceof Way.Holders holders) {
        holders(holders, object);
      } else if (way instanceof Way.Target target) {
        if (value(object, target.field(), key) instanceof Instance found) {
          open.add(new Step(target.to(), found));
        }
      } else if (way instanceof Way.Join join) {
        Object[] values = join.fields().stream().map(field -> value(object, field, key)).toArray();
        if (taken.add(new Taken(way, Values.key(Arrays.asList(values))))) {
          watchers
              .index(join)
              .find(values)
              .forEach(holder -> open.add(new Step(join.to(), holder)));
        }
      }
    }
  }

  private void holders(Way.Holders way, Instance target) {
    if (taken.add(new Taken(way, target))) {
      watchers.store.holders(way.field(), target, holder -> open.add(new Step(way.to(), holder)));
      if (way.old()) {
        past.formerHolders(way.field(), target)
            .forEach(holder -> open.add(new Step(way.to(), holder)));
      }
    }
  }

  private static @Nullable Object value(
      Instance object, Field field, @Nullable Map<Field, @Nullable Object> key) {
    return key != null && key.containsKey(field)
        ? key.get(field)
        : object.shape().has(field) ? object.get(field) : null;
  }
}
