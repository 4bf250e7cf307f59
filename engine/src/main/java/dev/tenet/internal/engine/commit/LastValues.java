package dev.tenet.internal.engine.commit;

import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Mentions;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.persistence.Batch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Stores the last values of the deleted and transient objects that jobs and history mention, with
 * all such objects that those refer to, and drops them once nothing needs them.
 */
final class LastValues {
  private final Mentions mentions;
  private Map<Long, Instance> stored = new HashMap<>();

  /** Existing objects that last values refer to; deleting one makes its own needed too. */
  private Set<Instance> frontier = new HashSet<>();

  private int neededAtLastSweep;
  private boolean inDoubt;

  LastValues(Mentions mentions) {
    this.mentions = mentions;
  }

  /**
   * The objects that have such a record, by id. An {@link Applier} changes it as the records
   * change.
   */
  Map<Long, Instance> stored() {
    return stored;
  }

  /** Follows the applying of the records of these objects. */
  void applied(Collection<Instance> goneObjects, Collection<Instance> deleted) {
    deleted.forEach(frontier::remove);
    for (Instance gone : goneObjects) {
      Values.objectsIn(
          gone.declaredValues(),
          Instance.class,
          object -> {
            if (!isGone(object)) {
              frontier.add(object);
            }
          });
    }
  }

  /**
   * Starts a batch. If its transaction is rolled back, it was never written, and the next one
   * writes all last values afresh.
   */
  void begin(Journal journal, Batch batch) {
    Map<Long, Instance> before = stored;
    journal.onUndo(
        () -> {
          stored = before;
          inDoubt = true;
        });
    if (inDoubt) {
      inDoubt = false;
      stored.keySet().forEach(id -> batch.delete(Space.LAST_VALUES.key(id)));
      stored = new HashMap<>();
      mentioned(mentions.objects(), batch);
    }
  }

  void deleted(Instance object, Batch batch) {
    if (frontier.remove(object) || mentions.contains(object)) {
      mentioned(object, batch);
    }
  }

  void mentioned(Object value, Batch batch) {
    List<Instance> goneObjects = new ArrayList<>();
    Values.objectsIn(
        value,
        Instance.class,
        object -> {
          if (object.shape().isTransient()) {
            // It may have changed since it was last written.
            stored.remove(object.id());
          }
          if (isGone(object)) {
            goneObjects.add(object);
          }
        });
    reach(goneObjects, gone -> batch.put(Space.LAST_VALUES.key(gone.id()), encode(gone)));
  }

  /** A sweep reads every mention, so it waits until enough last values have come to pay for it. */
  void sweep(Batch batch, boolean now) {
    int mentioned = mentions.size();
    if (stored.isEmpty()
        || (!now && mentioned > 0 && stored.size() <= 2 * neededAtLastSweep + mentioned / 8)) {
      return;
    }
    Map<Long, Instance> before = stored;
    stored = new HashMap<>();
    frontier = new HashSet<>();
    reach(
        mentions.objects().stream().filter(object -> before.containsKey(object.id())).toList(),
        gone -> {});
    before.keySet().stream()
        .filter(id -> !stored.containsKey(id))
        .forEach(id -> batch.delete(Space.LAST_VALUES.key(id)));
    neededAtLastSweep = stored.size();
  }

  private void reach(Collection<Instance> start, Consumer<Instance> found) {
    Deque<Instance> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      Instance object = open.poll();
      if (!isGone(object)) {
        frontier.add(object);
      } else if (stored.putIfAbsent(object.id(), object) == null) {
        found.accept(object);
        Values.objectsIn(object.declaredValues(), Instance.class, open::add);
      }
    }
  }

  private static boolean isGone(Instance object) {
    return !object.exists() || object.shape().isTransient();
  }

  private static byte[] encode(Instance gone) {
    return new Output().text(gone.type().name()).value(gone.declaredValues()).toBytes();
  }
}
