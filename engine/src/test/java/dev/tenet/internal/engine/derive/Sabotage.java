package dev.tenet.internal.engine.derive;

import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import java.util.List;
import java.util.function.Predicate;

/** Plants faults in the catchments of an open database. */
public final class Sabotage {
  private Sabotage() {}

  /** Forgets each watch of which the test holds; a watch of creation and deletion has no field. */
  public static void dropWatches(Watchers watchers, boolean ofRules, Predicate<Watch> dropped) {
    Predicate<Watcher> unwanted =
        watcher -> (watcher.rule() != null) == ofRules && dropped.test(watcher.watch());
    watchers.byField.removeIf(unwanted);
    watchers.byClass.removeIf(unwanted);
  }

  /** Cuts each step of the ways back of which the test holds. */
  public static void cutWays(Watchers watchers, Predicate<Way> cut) {
    for (boolean ofRules : List.of(true, false)) {
      dropWatches(
          watchers,
          ofRules,
          watch -> {
            watch.reach().ways().removeIf(cut);
            return false;
          });
    }
  }
}
