package dev.tenet.internal.engine.transaction.agenda;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Journal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Items that have been raised and have not run yet. */
final class Backlog {
  /** The oldest item that has a key. Most backlogs never hold two. */
  private @Nullable AgendaItem firstKeyed;

  private @Nullable Map<Object, AgendaItem> otherKeyed;

  /** Those that Drools has not been given yet, linked by {@link AgendaItem#next}. */
  private @Nullable AgendaItem firstUnsent;

  private @Nullable AgendaItem lastUnsent;

  /**
   * Adds an item, or merges it with the one that has its key. A {@code journal} is told how to undo
   * that.
   */
  void add(AgendaItem item, @Nullable Journal journal) {
    Object key = item.key;
    AgendaItem earlier = key == null ? null : withKey(key);
    if (journal != null) {
      Cause earlierCause = earlier == null ? null : earlier.cause;
      journal.onRollback(
          () -> {
            item.cancelled = true;
            if (earlier != null) {
              earlier.cancelled = false;
              earlier.cause = earlierCause;
            }
            if (key != null) {
              setKey(key, earlier);
            }
          });
    }
    if (earlier != null && earlier.rule.tier().compareTo(item.rule.tier()) <= 0) {
      earlier.cause = item.cause;
      return;
    }
    if (earlier != null) {
      earlier.cancelled = true;
    }
    if (key != null) {
      setKey(key, item);
    }
    append(item);
  }

  /** Adds an item that is merged with no other. */
  void append(AgendaItem item) {
    if (lastUnsent == null) {
      firstUnsent = item;
    } else {
      lastUnsent.next = item;
    }
    lastUnsent = item;
  }

  boolean hasUnsent() {
    return firstUnsent != null;
  }

  @Nullable AgendaItem takeUnsent() {
    AgendaItem item = firstUnsent;
    if (item != null) {
      firstUnsent = item.next;
      lastUnsent = firstUnsent == null ? null : lastUnsent;
      item.next = null;
    }
    return item;
  }

  /** From now on, an item with the same key is a new one. */
  void started(AgendaItem item) {
    if (item == firstKeyed) {
      firstKeyed = null;
    } else if (otherKeyed != null && item.key != null) {
      otherKeyed.remove(item.key, item);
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

  private @Nullable AgendaItem withKey(Object key) {
    return firstKeyed != null && key.equals(firstKeyed.key)
        ? firstKeyed
        : otherKeyed == null ? null : otherKeyed.get(key);
  }

  private void setKey(Object key, @Nullable AgendaItem item) {
    if (firstKeyed == null
        ? otherKeyed == null || otherKeyed.isEmpty()
        : key.equals(firstKeyed.key)) {
      firstKeyed = item;
    } else {
      otherKeyed = otherKeyed == null ? new LinkedHashMap<>() : otherKeyed;
      otherKeyed.compute(key, (unused, present) -> item);
    }
  }
}
