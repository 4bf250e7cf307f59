package dev.tenet.internal.engine.program.watch;

import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Plants faults in the catchments of an open database. */
public final class Sabotage {
  private Sabotage() {}

  /** Forgets each watch of which the test holds; a watch of creation and deletion has no field. */
  public static void dropWatches(Watchers watchers, boolean ofRules, Predicate<Watch> dropped) {
    UnaryOperator<Watcher> drop =
        watcher ->
            (watcher.rule() != null) == ofRules && dropped.test(watcher.watch()) ? null : watcher;
    watchers.byField.replaceAll(drop);
    watchers.byClass.replaceAll(drop);
  }

  /** Cuts each step of the ways back of which the test holds. */
  public static void cutWays(Watchers watchers, Predicate<Way> cut) {
    UnaryOperator<Watcher> cutShort =
        watcher -> {
          watcher.watch().reach().ways().removeIf(cut);
          return new Watcher(
              watcher.watch(),
              watcher.derivation(),
              watcher.rule(),
              watcher.stage(),
              watcher.memberTest());
        };
    // Watches share ways, so all are cut before the last shortcut is made.
    for (int round = 0; round < 2; round++) {
      watchers.byField.replaceAll(cutShort);
      watchers.byClass.replaceAll(cutShort);
    }
  }
}
