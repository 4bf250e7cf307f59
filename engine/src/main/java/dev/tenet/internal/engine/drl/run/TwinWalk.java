package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.engine.javatypes.BoundClass;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the twins that consequences may have changed: the facts that they were given, and all
 * that those refer to. Java does not tell of a write to a field, so each of them is compared.
 */
final class TwinWalk {
  /** Beyond so many, the rest waits, or each firing could cost as much as the whole database. */
  private static final int MOST_FOLLOWED_AT_ONCE = 32;

  private final Twins twins;
  private final List<Twin> given = new ArrayList<>();
  private final Set<Twin> owed = new LinkedHashSet<>();
  private final Deque<Twin> open = new ArrayDeque<>();
  private final Consumer<Object> reachInstance;
  private int walk;

  TwinWalk(Twins twins) {
    this.twins = twins;
    this.reachInstance = instance -> reach(twins.ofInstance(instance));
  }

  void give(Twin twin) {
    given.add(twin);
  }

  /** Ends a consequence, whose facts have been compared for the last time. */
  void takeBack(int count) {
    given.subList(Math.min(count, given.size()), given.size()).clear();
  }

  int givenCount() {
    return given.size();
  }

  boolean owesAny() {
    return !owed.isEmpty();
  }

  /** An object that is no longer referred to may have been changed while it was. */
  void owe(Instance object) {
    Twin twin = twins.existing(object);
    if (twin != null) {
      owed.add(twin);
    }
  }

  /** {@code differs} compares one twin with its object. */
  void run(boolean whole, Predicate<Twin> differs) {
    walk = twins.newWalk();
    open.clear();
    for (int i = 0; i < given.size(); i++) {
      reach(given.get(i));
    }
    if (whole) {
      owed.forEach(this::reach);
    }
    for (int left = open.size() + MOST_FOLLOWED_AT_ONCE;
        !open.isEmpty() && (whole || left > 0);
        left--) {
      Twin twin = open.poll();
      boolean changed = differs.test(twin);
      if (twin.type.holdsObjects()) {
        twin.type.java().eachInstance(twin.instance, reachInstance);
        if (changed) {
          reachStored(twin);
        }
      }
    }
    if (whole) {
      owed.clear();
    } else if (!open.isEmpty()) {
      owed.addAll(open);
    }
  }

  /** Keeps what a failed consequence was given, which may have changed anything. */
  void oweGiven() {
    owed.addAll(given);
  }

  private void reachStored(Twin twin) {
    for (BoundClass.Slot slot : twin.type.slots()) {
      if (slot.java().codec().holdsObjects()) {
        Values.objectsIn(
            slot.valueOf(twin.object), Instance.class, object -> reach(twins.existing(object)));
      }
    }
  }

  private void reach(@Nullable Twin twin) {
    if (twin != null && twin.reached != walk) {
      twin.reached = walk;
      open.add(twin);
    }
  }
}
