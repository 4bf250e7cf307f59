package dev.tenet.internal.engine.transaction.checks;

import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Journal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks that a status holds back, each with its first cause. */
final class HeldChecks {
  /** Few transactions have any. */
  private @Nullable Map<PendingCheck, @Nullable Cause> held;

  boolean isEmpty() {
    return held == null || held.isEmpty();
  }

  List<PendingCheck> all() {
    return held == null ? List.of() : List.copyOf(held.keySet());
  }

  void add(PendingCheck due, @Nullable Cause cause, Journal journal) {
    if (!held().containsKey(due)) {
      journal.onRollback(() -> held().remove(due));
      held().put(due, cause);
    }
  }

  /** Removes and hands over those that are wanted. */
  void take(
      Predicate<PendingCheck> wanted,
      Journal journal,
      BiConsumer<PendingCheck, @Nullable Cause> taken) {
    for (PendingCheck due : all().stream().filter(wanted).toList()) {
      Cause cause = held().get(due);
      journal.onRollback(() -> held().put(due, cause));
      held().remove(due);
      taken.accept(due, cause);
    }
  }

  private Map<PendingCheck, @Nullable Cause> held() {
    held = held == null ? new LinkedHashMap<>() : held;
    return held;
  }
}
