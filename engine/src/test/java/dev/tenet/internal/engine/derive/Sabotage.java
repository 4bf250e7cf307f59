package dev.tenet.internal.engine.derive;

import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.store.Instance;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Plants faults in the catchments of an open database. */
public final class Sabotage {
  private Sabotage() {}

  /** Forgets each watch of which the test holds; a watch of creation and deletion has no field. */
  public static void dropWatches(Watchers watchers, boolean ofRules, Predicate<Watch> dropped) {
    for (ClassDef type : watchers.store.plan().schema().classes()) {
      Instance sample = watchers.store.allocate(0, type);
      Stream.concat(Stream.of((Field) null), watchers.store.plan().fields().stream())
          .forEach(
              field ->
                  watchers
                      .of(sample, field)
                      .removeIf(
                          watcher ->
                              (watcher.rule() != null) == ofRules
                                  && dropped.test(watcher.watch())));
    }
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
