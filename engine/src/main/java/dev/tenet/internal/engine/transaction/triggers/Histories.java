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
import dev.tenet.internal.engine.value.Refusal;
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

  /** The occurrences that end with this transaction. */
  private final List<Long> passing = new ArrayList<>();

  private boolean onlyWhatLasts;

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
    Survivors.Occurred occurred = note(invocation, positions);
    if (!add(occurred)) {
      return new AgendaItem(program.compiled(rule).evaluation(), null, cause, reason -> {});
    }
    return deleting && rule.mode() != Coupling.IMMEDIATE && !rule.owner().isRoot()
        ? lastMatch(occurred.subject(), cause)
        : search(occurred.subject(), occurred.id(), cause);
  }

  /** Numbers an occurrence, and notes it if a rollback may have need of it. This writes nothing. */
  Survivors.Occurred note(Invocation invocation, long positions) {
    long lasting = program.compiled(invocation.rule()).lastingPositions();
    Survivors.Occurred occurred =
        new Survivors.Occurred(
            Subject.of(invocation),
            tx.journal().newId(Space.OCCURRENCE),
            positions,
            invocation.event(),
            (positions & lasting) != 0);
    if (lasting != 0) {
      triggers.survivors().add(occurred);
    }
    return occurred;
  }

  /** False if the history has ended, with its object or activation. */
  boolean add(Survivors.Occurred occurred) {
    ActivationRow state = triggers.reactions().state(occurred.subject());
    if (state == null) {
      return false;
    }
    Duration window = state.rule().options().window();
    Instant expires = window == null ? null : (Instant) Arithmetic.apply(Op.ADD, tx.now(), window);
    long owner = triggers.reactions().keep(state).id();
    tx.journal()
        .put(
            occurrences(),
            new Occurrence(occurred.id(), owner, occurred.positions(), occurred.event(), expires));
    if (window == null) {
      dropAtCommit(occurred.id());
    }
    return true;
  }

  /** The item that looks for a match up to an occurrence or, if it is deferred, among all. */
  AgendaItem search(Subject subject, long id, @Nullable Cause cause) {
    AgendaRule evaluation = program.compiled(subject.rule()).evaluation();
    boolean once = evaluation.deferred();
    return new AgendaItem(
        evaluation,
        once ? subject : null,
        cause,
        reason ->
            Causes.explained(
                reason, () -> match(subject, once ? Long.MAX_VALUE : id, onlyWhatLasts, reason)));
  }

  /** Makes this the transaction that saves what outlives an undone one. */
  void matchOnlyWhatLasts() {
    onlyWhatLasts = true;
  }

  /**
   * A history ends with its object, and nothing can be added to it any more, so it is matched now.
   * The firing needs no activation.
   */
  private AgendaItem lastMatch(Subject subject, @Nullable Cause cause) {
    ActivationRow state = requireNonNull(triggers.reactions().state(subject));
    CompositeMatcher.Found found = find(state, Long.MAX_VALUE, false);
    return new AgendaItem(
        program.compiled(subject.rule()).evaluation(),
        null,
        cause,
        reason -> {
          if (found != null) {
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
                                found.event()),
                            reason));
          }
        });
  }

  private CompositeMatcher.@Nullable Found find(
      ActivationRow state, long lastId, boolean mustLast) {
    return new CompositeMatcher(occurrences(), state.id(), lastId, tx.now())
        .match(
            requireNonNull(state.rule().body().on()),
            Invocation.plainEvent(state.subject(), tx.now()),
            mustLast);
  }

  /**
   * Fires the rule if its history matches, and says whether it did.
   *
   * @param undone whether the events have been rolled back, so that only a match that outlives that
   *     counts
   */
  boolean match(Subject subject, long lastId, boolean undone, @Nullable Cause cause) {
    ActivationRow state = triggers.reactions().state(subject);
    CompositeMatcher.Found found = state == null ? null : find(state, lastId, undone);
    Survivors.Matched matched =
        state == null || found == null
            ? null
            : new Survivors.Matched(Invocation.of(state, found.event()), lastId, found.lasts());
    boolean fires;
    try {
      fires =
          matched != null
              && (subject.rule().mode() == Coupling.SEPARATE
                  || triggers.reactions().isReady(matched.invocation()));
    } catch (Refusal error) {
      if (!undone) {
        throw error;
      }
      // There is nothing left to refuse, so the condition gets a job, whose failure is listed.
      empty(requireNonNull(matched));
      triggers.separate().schedule(matched.invocation(), Job.Stage.CONDITION, Job.State.READY);
      return true;
    }
    if (program.compiled(subject.rule()).lastingPositions() != 0) {
      triggers.survivors().searched(subject, Math.min(lastId, tx.lastId(Space.OCCURRENCE)));
    }
    if (fires) {
      consume(requireNonNull(matched), undone, cause);
    }
    return fires;
  }

  /** Fires the rule of a match whose condition holds, or is tested separately. */
  void consume(Survivors.Matched matched, boolean undone, @Nullable Cause cause) {
    empty(matched);
    Invocation invocation = matched.invocation();
    if (invocation.rule().mode() == Coupling.SEPARATE) {
      triggers.separate().schedule(invocation, Job.Stage.CONDITION, Job.State.READY);
    } else {
      triggers.reactions().fire(invocation, undone, cause);
    }
  }

  private void empty(Survivors.Matched matched) {
    ActivationRow state = triggers.reactions().state(Subject.of(matched.invocation()));
    if (state != null) {
      forget(state, matched.lastId());
      triggers.reactions().save(state);
    }
    if (program.compiled(matched.invocation().rule()).lastingPositions() != 0) {
      triggers.survivors().add(matched);
    }
  }

  /** Empties a history up to an occurrence. */
  void forget(ActivationRow state, long lastId) {
    occurrences().of(state.id()).stream()
        .takeWhile(row -> row.id() <= lastId)
        .toList()
        .forEach(row -> tx.journal().remove(occurrences(), row.id()));
  }

  void dropAtCommit(long id) {
    passing.add(id);
  }

  void commit() {
    passing.forEach(this::drop);
  }

  /** Frees history that has expired by a moment; a large amount takes several transactions. */
  public void expire(Instant moment) {
    for (int i = 0; i < MOST_EXPIRED_AT_ONCE; i++) {
      Occurrence first = occurrences().firstExpiring();
      if (first == null || requireNonNull(first.expires()).isAfter(moment)) {
        return;
      }
      drop(first.id());
    }
  }

  void drop(long id) {
    Occurrence row = occurrences().get(id);
    if (row != null) {
      tx.journal().remove(occurrences(), row.id());
      triggers.reactions().save(requireNonNull(work.activations().get(row.activation())));
    }
  }

  private Occurrences occurrences() {
    return work.occurrences();
  }
}
