package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.Occurrence;
import dev.tenet.internal.engine.state.work.Occurrences;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Struct;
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
  private final Program program;
  private final WorkTables work;
  private final Triggers triggers;
  private final List<Long> unwindowed = new ArrayList<>();

  Histories(Workspace tx, Program program, WorkTables work, Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.work = work;
    this.triggers = triggers;
  }

  /** Adds an occurrence, and gives the item that tries the match. */
  AgendaItem record(
      Invocation invocation, long positions, boolean deleting, @Nullable Cause cause) {
    Reaction rule = invocation.rule();
    Subject subject = Subject.of(invocation);
    AgendaRule evaluation = program.compiled(rule).evaluation();
    ActivationRow state = triggers.reactions().state(subject);
    if (state == null) {
      return new AgendaItem(evaluation, null, cause, reason -> {});
    }
    Duration window = rule.options().window();
    long id = tx.journal().newId(Space.OCCURRENCE);
    Instant expires = window == null ? null : (Instant) Arithmetic.apply(Op.ADD, tx.now(), window);
    tx.journal()
        .put(
            occurrences(),
            new Occurrence(
                id, triggers.reactions().keep(state).id(), positions, invocation.event(), expires));
    if (window == null) {
      unwindowed.add(id);
    }
    if (deleting && rule.mode() != Coupling.IMMEDIATE && !rule.owner().isRoot()) {
      return lastMatch(subject, cause);
    }
    boolean once = evaluation.deferred();
    return new AgendaItem(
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
  private AgendaItem lastMatch(Subject subject, @Nullable Cause cause) {
    ActivationRow state = requireNonNull(triggers.reactions().state(subject));
    Struct event = find(state, Long.MAX_VALUE);
    return new AgendaItem(
        program.compiled(subject.rule()).evaluation(),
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
                            new Invocation(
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
            Invocation.plainEvent(state.subject(), tx.now()));
  }

  private void match(Subject subject, long lastId, @Nullable Cause cause) {
    ActivationRow state = triggers.reactions().state(subject);
    Reaction rule = subject.rule();
    Struct event = state == null ? null : find(state, lastId);
    if (state == null || event == null) {
      return;
    }
    Invocation invocation = Invocation.of(state, event);
    boolean separately = rule.mode() == Coupling.SEPARATE;
    if (separately || triggers.reactions().isReady(invocation)) {
      forget(state, lastId);
      triggers.reactions().save(state);
      if (separately) {
        triggers.separate().schedule(invocation, Job.Stage.CONDITION, Job.State.READY);
      } else {
        triggers.reactions().fire(invocation, cause);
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
      triggers.reactions().save(requireNonNull(work.activations().get(row.activation())));
    }
  }

  private Occurrences occurrences() {
    return work.occurrences();
  }
}
