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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Stores the last values of the deleted and transient objects that jobs and history mention, with
 * all such objects that those refer to, and drops them once nothing needs them.
 */
final class LastValues {
  private final Mentions mentions;
  private Set<Instance> stored = new HashSet<>();

  /** Existing objects that last values refer to; deleting one makes its own needed too. */
  private Set<Instance> frontier = new HashSet<>();

  private int neededAtLastSweep;
  private boolean inDoubt;

  LastValues(Mentions mentions) {
    this.mentions = mentions;
  }

  void loaded(Collection<Instance> goneObjects) {
    reach(goneObjects, gone -> {});
  }

  Set<Instance> stored() {
    return stored;
  }

  /**
   * Starts a batch. If its transaction is rolled back, it was never written, and the next one
   * writes all last values afresh.
   */
  void begin(Journal journal, Batch batch) {
    Set<Instance> before = stored;
    journal.onUndo(
        () -> {
          stored = before;
          inDoubt = true;
        });
    if (inDoubt) {
      inDoubt = false;
      stored.forEach(gone -> batch.delete(Space.LAST_VALUES.key(gone.id())));
      stored = new HashSet<>();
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
            stored.remove(object);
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
    Set<Instance> before = stored;
    stored = new HashSet<>();
    frontier = new HashSet<>();
    reach(mentions.objects().stream().filter(before::contains).toList(), gone -> {});
    before.stream()
        .filter(gone -> !stored.contains(gone))
        .forEach(gone -> batch.delete(Space.LAST_VALUES.key(gone.id())));
    neededAtLastSweep = stored.size();
  }

  private void reach(Collection<Instance> start, Consumer<Instance> found) {
    Deque<Instance> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      Instance object = open.poll();
      if (!isGone(object)) {
        frontier.add(object);
      } else if (stored.add(object)) {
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
