package dev.tenet.internal.engine.agenda;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.journal.Cause;
import dev.tenet.internal.engine.journal.Journal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tasks that have been raised and have not run yet. */
final class Backlog {
  /** The oldest task that has a key. Most backlogs never hold two. */
  private @Nullable Task firstKeyed;

  private @Nullable Map<Object, Task> otherKeyed;

  /** Those that Drools has not been given yet, linked by {@link Task#next}. */
  private @Nullable Task firstUnsent;

  private @Nullable Task lastUnsent;

  /**
   * Adds a task, or merges it with the one that has its key. A {@code journal} is told how to undo
   * that.
   */
  void add(Task task, @Nullable Journal journal) {
    Object key = task.key;
    Task earlier = key == null ? null : withKey(key);
    if (journal != null) {
      Cause earlierCause = earlier == null ? null : earlier.cause;
      journal.onRollback(
          () -> {
            task.cancelled = true;
            if (earlier != null) {
              earlier.cancelled = false;
              earlier.cause = earlierCause;
            }
            if (key != null) {
              setKey(key, earlier);
            }
          });
    }
    if (earlier != null && earlier.rule.tier().compareTo(task.rule.tier()) <= 0) {
      earlier.cause = task.cause;
      return;
    }
    if (earlier != null) {
      earlier.cancelled = true;
    }
    if (key != null) {
      setKey(key, task);
    }
    append(task);
  }

  /** Adds a task that is merged with no other. */
  void append(Task task) {
    if (lastUnsent == null) {
      firstUnsent = task;
    } else {
      lastUnsent.next = task;
    }
    lastUnsent = task;
  }

  boolean hasUnsent() {
    return firstUnsent != null;
  }

  @Nullable Task takeUnsent() {
    Task task = firstUnsent;
    if (task != null) {
      firstUnsent = task.next;
      lastUnsent = firstUnsent == null ? null : lastUnsent;
      task.next = null;
    }
    return task;
  }

  /** From now on, a task with the same key is a new one. */
  void started(Task task) {
    if (task == firstKeyed) {
      firstKeyed = null;
    } else if (otherKeyed != null && task.key != null) {
      otherKeyed.remove(task.key, task);
    }
  }

  /** Oldest first. */
  List<Object> keys() {
    List<Object> keys = new ArrayList<>();
    if (firstKeyed != null) {
      keys.add(requireNonNull(firstKeyed.key));
    }
    if (otherKeyed != null) {
      keys.addAll(otherKeyed.keySet());
    }
    return keys;
  }

  private @Nullable Task withKey(Object key) {
    return firstKeyed != null && key.equals(firstKeyed.key)
        ? firstKeyed
        : otherKeyed == null ? null : otherKeyed.get(key);
  }

  private void setKey(Object key, @Nullable Task task) {
    if (firstKeyed == null
        ? otherKeyed == null || otherKeyed.isEmpty()
        : key.equals(firstKeyed.key)) {
      firstKeyed = task;
    } else {
      otherKeyed = otherKeyed == null ? new LinkedHashMap<>() : otherKeyed;
      otherKeyed.compute(key, (unused, present) -> task);
    }
  }
}
