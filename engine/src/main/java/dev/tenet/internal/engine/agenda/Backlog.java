package dev.tenet.internal.engine.agenda;

import dev.tenet.internal.engine.journal.Cause;
import dev.tenet.internal.engine.journal.Journal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tasks that have been raised and have not run yet. */
final class Backlog {
  final Map<Object, Task> byKey = new LinkedHashMap<>(4);
  final List<Task> unsent = new ArrayList<>();

  /**
   * Adds a task, or merges it with the one that has its key. A {@code journal} is told how to undo
   * that.
   */
  void add(Task task, @Nullable Journal journal) {
    Object key = task.key;
    Task earlier = key == null ? null : byKey.get(key);
    Cause earlierCause = earlier == null ? null : earlier.cause;
    if (earlier != null && earlier.rule.tier().compareTo(task.rule.tier()) <= 0) {
      earlier.cause = task.cause;
    } else {
      if (earlier != null) {
        earlier.cancelled = true;
      }
      if (key != null) {
        byKey.put(key, task);
      }
      unsent.add(task);
    }
    if (journal != null) {
      journal.onRollback(
          () -> {
            task.cancelled = true;
            if (earlier != null) {
              earlier.cancelled = false;
              earlier.cause = earlierCause;
            }
            if (key != null) {
              byKey.compute(key, (unused, present) -> earlier);
            }
          });
    }
  }
}
