package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.agenda.AgendaRule;
import dev.tenet.internal.engine.agenda.Task;
import dev.tenet.internal.engine.journal.Cause;
import dev.tenet.internal.engine.journal.Causes;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.work.ActivationRow;
import dev.tenet.internal.engine.work.Job;
import dev.tenet.internal.engine.work.Occasion;
import dev.tenet.internal.engine.work.Occurrence;
import dev.tenet.internal.engine.work.Occurrences;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the history of composite events, and fires the rules that it matches. */
public final class Histories {
  /** Keeps the transaction that frees expired history short. */
  private static final int MOST_EXPIRED_AT_ONCE = 10_000;

  private final Workspace tx;
  private final Triggers triggers;
  private final List<Long> unwindowed = new ArrayList<>();

  Histories(Workspace tx, Triggers triggers) {
    this.tx = tx;
    this.triggers = triggers;
  }

  /** Adds an occurrence, and gives the task that tries the match. */
  Task record(Occasion occasion, long positions, boolean deleting, @Nullable Cause cause) {
    Reaction rule = occasion.rule();
    Subject subject = Subject.of(occasion);
    AgendaRule evaluation = tx.db().compiled(rule).evaluation();
    ActivationRow state = triggers.reactions().state(subject);
    if (state == null) {
      return new Task(evaluation, null, cause, reason -> {});
    }
    Duration window = rule.options().window();
    long id = tx.db().ids().next(Space.OCCURRENCE);
    Instant expires = window == null ? null : (Instant) Arithmetic.apply(Op.ADD, tx.now(), window);
    tx.journal()
        .put(
            occurrences(),
            new Occurrence(
                id, triggers.reactions().keep(state).id(), positions, occasion.event(), expires));
    if (window == null) {
      unwindowed.add(id);
    }
    if (deleting && rule.mode() != Coupling.IMMEDIATE && !rule.owner().isRoot()) {
      return lastMatch(subject, cause);
    }
    boolean once = evaluation.deferred();
    return new Task(
        evaluation,
        once ? subject : null,
        cause,
        reason ->
            Causes.explained(reason, () -> match(subject, once ? Long.MAX_VALUE : id, reason)));
  }

  /**
   * A history ends with its object, and nothing can be added to it any more, so it is matched now.
   * The firing needs no activation.
   */
  private Task lastMatch(Subject subject, @Nullable Cause cause) {
    ActivationRow state = requireNonNull(triggers.reactions().state(subject));
    Struct event = find(state, Long.MAX_VALUE);
    return new Task(
        tx.db().compiled(subject.rule()).evaluation(),
        null,
        cause,
        reason -> {
          if (event != null) {
            Causes.explained(
                reason,
                () ->
                    triggers
                        .events()
                        .evaluate(
                            new Occasion(
                                state.rule(),
                                state.subject(),
                                state.subject(),
                                0,
                                state.arguments(),
                                event),
                            reason));
          }
        });
  }

  private @Nullable Struct find(ActivationRow state, long lastId) {
    return new CompositeMatcher(occurrences(), state.id(), lastId, tx.now())
        .match(
            requireNonNull(state.rule().body().on()),
            Occasion.plainEvent(state.subject(), tx.now()));
  }

  private void match(Subject subject, long lastId, @Nullable Cause cause) {
    ActivationRow state = triggers.reactions().state(subject);
    Reaction rule = subject.rule();
    Struct event = state == null ? null : find(state, lastId);
    if (state == null || event == null) {
      return;
    }
    Occasion occasion = Occasion.of(state, event);
    boolean separately = rule.mode() == Coupling.SEPARATE;
    if (separately || triggers.reactions().isReady(occasion)) {
      forget(state, lastId);
      triggers.reactions().save(state);
      if (separately) {
        triggers.separate().schedule(occasion, Job.Stage.CONDITION, Job.State.READY);
      } else {
        triggers.reactions().fire(occasion, cause);
      }
    }
  }

  /** Empties a history up to an occurrence. */
  void forget(ActivationRow state, long lastId) {
    occurrences().of(state.id()).stream()
        .takeWhile(row -> row.id() <= lastId)
        .toList()
        .forEach(row -> tx.journal().remove(occurrences(), row.id()));
  }

  void forgetUnwindowed() {
    unwindowed.forEach(id -> drop(occurrences().get(id)));
  }

  /** Frees history that has expired by a moment; a large amount takes several transactions. */
  public void expire(Instant moment) {
    for (int i = 0; i < MOST_EXPIRED_AT_ONCE; i++) {
      Occurrence first = occurrences().firstExpiring();
      if (first == null || requireNonNull(first.expires()).isAfter(moment)) {
        return;
      }
      drop(first);
    }
  }

  private void drop(@Nullable Occurrence row) {
    if (row != null) {
      tx.journal().remove(occurrences(), row.id());
      triggers.reactions().save(requireNonNull(tx.db().work().activations().get(row.activation())));
    }
  }

  private Occurrences occurrences() {
    return tx.db().work().occurrences();
  }
}
