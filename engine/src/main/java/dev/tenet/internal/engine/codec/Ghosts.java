package dev.tenet.internal.engine.codec;

import dev.tenet.internal.engine.journal.Journal;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.engine.work.Mentions;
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
final class Ghosts {
  private final Mentions mentions;
  private Set<Instance> stored = new HashSet<>();

  /** Stored objects that a ghost refers to; deleting one makes it a ghost too. */
  private Set<Instance> frontier = new HashSet<>();

  private int neededAtLastSweep;
  private boolean inDoubt;

  Ghosts(Mentions mentions) {
    this.mentions = mentions;
  }

  void loaded(Collection<Instance> ghosts) {
    reach(ghosts, ghost -> {});
  }

  Set<Instance> stored() {
    return stored;
  }

  /**
   * Starts a batch. If its transaction is rolled back, it was never written, and the next one
   * writes all ghosts afresh.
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
      stored.forEach(ghost -> batch.delete(Space.GHOST.key(ghost.id())));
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
    List<Instance> ghosts = new ArrayList<>();
    Values.objectsIn(
        value,
        Instance.class,
        object -> {
          if (object.shape().isTransient()) {
            // It may have changed since it was last written.
            stored.remove(object);
          }
          if (isGhost(object)) {
            ghosts.add(object);
          }
        });
    reach(ghosts, ghost -> batch.put(Space.GHOST.key(ghost.id()), encode(ghost)));
  }

  /** A sweep reads every mention, so it waits until enough ghosts have come to pay for it. */
  void sweep(Batch batch) {
    int mentioned = mentions.size();
    if (stored.isEmpty()
        || (mentioned > 0 && stored.size() <= 2 * neededAtLastSweep + mentioned / 8)) {
      return;
    }
    Set<Instance> before = stored;
    stored = new HashSet<>();
    frontier = new HashSet<>();
    reach(mentions.objects().stream().filter(before::contains).toList(), ghost -> {});
    before.stream()
        .filter(ghost -> !stored.contains(ghost))
        .forEach(ghost -> batch.delete(Space.GHOST.key(ghost.id())));
    neededAtLastSweep = stored.size();
  }

  private void reach(Collection<Instance> start, Consumer<Instance> found) {
    Deque<Instance> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      Instance object = open.poll();
      if (!isGhost(object)) {
        frontier.add(object);
      } else if (stored.add(object)) {
        found.accept(object);
        Values.objectsIn(object.declaredValues(), Instance.class, open::add);
      }
    }
  }

  private static boolean isGhost(Instance object) {
    return !object.exists() || object.shape().isTransient();
  }

  private static byte[] encode(Instance ghost) {
    return new Output().text(ghost.type().name()).value(ghost.declaredValues()).toBytes();
  }
}
