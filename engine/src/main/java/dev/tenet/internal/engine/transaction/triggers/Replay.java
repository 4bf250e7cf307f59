package dev.tenet.internal.engine.transaction.triggers;

import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Goes through undone events again, over the state that the rollback has left. Matches thus see all
 * that occurred, while only reads and the matches that include one are kept. The occurrences take
 * their earlier ids, which no rollback hands out again, and so keep their order.
 */
final class Replay {
  private final Workspace tx;
  private final Program program;
  private final Triggers triggers;
  private final Histories histories;
  private final Survivors undone;

  /** The occurrences that are back only for matching, oldest first. */
  private final Map<Subject, Deque<Long>> borrowed = new LinkedHashMap<>();

  /** The histories that are searched once, when all events are in. */
  private final Set<Subject> deferred = new LinkedHashSet<>();

  private boolean keptAnything;

  Replay(Workspace tx, Program program, Triggers triggers, Survivors undone) {
    this.tx = tx;
    this.program = program;
    this.triggers = triggers;
    this.histories = triggers.histories();
    this.undone = undone;
  }

  /** Follows the rollback of a block, whose notes start at {@code first}. */
  void afterSavepoint(int first) {
    boolean hasRead = undone.hasReadSince(first);
    List<Survivors.Note> notes = undone.takeFrom(first);
    if (hasRead) {
      notes.forEach(this::repeat);
      borrowed.keySet().forEach(subject -> giveBack(subject, Long.MAX_VALUE));
      deferred.forEach(this::searchAtCommit);
    }
  }

  /** Runs in the transaction after the undone one. */
  void afterTransaction(boolean abortFollows) {
    Journal.Mark start = tx.journal().mark();
    undone.takeFrom(0).forEach(this::repeat);
    borrowed.values().forEach(ids -> ids.forEach(histories::dropAtCommit));
    if (abortFollows) {
      deferred.forEach(this::searchAtCommit);
      return;
    }
    deferred.forEach(subject -> search(subject, Long.MAX_VALUE));
    if (!keptAnything) {
      // Otherwise each query would cost a commit that holds nothing.
      tx.journal().rollBackTo(start);
    }
  }

  private void repeat(Survivors.Note note) {
    if (note instanceof Survivors.Occurred occurred) {
      restore(occurred);
    } else if (note instanceof Survivors.Matched matched && matched.lasts()) {
      histories.consume(matched, true, null);
      keptAnything = true;
    } else if (note instanceof Survivors.Matched matched) {
      giveBack(Subject.of(matched.invocation()), matched.lastId());
    }
  }

  private void restore(Survivors.Occurred occurred) {
    Subject subject = occurred.subject();
    // The rollback may have taken the object back to a class that lacks the rule.
    if (!subject.rule().appliesTo(subject.object().type()) || !histories.add(occurred)) {
      return;
    }
    if (occurred.lasts()) {
      triggers.survivors().add(occurred);
      keptAnything |= subject.rule().options().window() != null;
    } else {
      borrowed.computeIfAbsent(subject, unused -> new ArrayDeque<>()).add(occurred.id());
    }
    if (undone.wasSearched(occurred)) {
      return;
    }
    if (program.compiled(subject.rule()).evaluation().deferred()) {
      deferred.add(subject);
    } else {
      search(subject, occurred.id());
    }
  }

  private void search(Subject subject, long lastId) {
    keptAnything |= histories.match(subject, lastId, true, null);
  }

  private void searchAtCommit(Subject subject) {
    tx.agenda().add(histories.search(subject, Long.MAX_VALUE, null));
  }

  private void giveBack(Subject subject, long lastId) {
    Deque<Long> ids = borrowed.get(subject);
    while (ids != null && !ids.isEmpty() && ids.getFirst() <= lastId) {
      histories.drop(ids.removeFirst());
    }
  }
}
