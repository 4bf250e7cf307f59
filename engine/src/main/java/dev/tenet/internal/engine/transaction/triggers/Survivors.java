package dev.tenet.internal.engine.transaction.triggers;

import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.value.Struct;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What has happened in one transaction to the composite events that have a {@code read} or {@code
 * aborted}. No rollback touches it, so {@link Replay} can save what must outlive one. It has one
 * note for each occurrence and each match, which the limit on steps bounds.
 */
final class Survivors {
  /** One thing that happened to a history. */
  sealed interface Note {}

  /** An event was added. It {@code lasts} if it is a read. */
  record Occurred(Subject subject, long id, long positions, Struct event, boolean lasts)
      implements Note {}

  /** A match emptied the history up to an occurrence. It {@code lasts} if it includes a read. */
  record Matched(Invocation invocation, long lastId, boolean lasts) implements Note {}

  private final List<Note> notes = new ArrayList<>();

  /** The latest occurrence of each history that a search for a match has seen. */
  private final Map<Subject, Long> searched = new HashMap<>();

  void add(Note note) {
    notes.add(note);
  }

  int size() {
    return notes.size();
  }

  void searched(Subject subject, long lastId) {
    searched.merge(subject, lastId, Math::max);
  }

  boolean wasSearched(Occurred occurred) {
    return occurred.id() <= searched.getOrDefault(occurred.subject(), 0L);
  }

  boolean hasReadSince(int start) {
    return notes.subList(start, notes.size()).stream()
        .anyMatch(note -> note instanceof Occurred occurred && occurred.lasts());
  }

  /** Removes the notes from one on, and gives them. */
  List<Note> takeFrom(int start) {
    List<Note> tail = notes.subList(start, notes.size());
    List<Note> taken = List.copyOf(tail);
    tail.clear();
    return taken;
  }
}
