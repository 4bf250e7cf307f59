package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.Firing;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.program.CompiledClass;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Activations;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The life of activations, and what happens when a trigger or rule fires. */
public final class Reactions {
  private final Workspace tx;
  private final Program program;
  private final WorkTables work;
  private final Triggers triggers;

  Reactions(Workspace tx, Program program, WorkTables work, Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.work = work;
    this.triggers = triggers;
  }

  public Activation activate(Instance object, Reaction trigger, @Nullable Object[] values) {
    Struct arguments = program.compiled(trigger).arguments(values);
    Values.objectsIn(
        List.of(object, arguments),
        Instance.class,
        found -> {
          if (!found.exists()) {
            throw Refusal.error(
                "cannot activate " + trigger + " with " + found + ", which has been deleted");
          }
        });
    ActivationRow row =
        new ActivationRow(
            tx.journal().newId(Space.ACTIVATION), trigger, object, arguments, false, null, null, 0);
    save(tx.isSilenced() ? row : startPeriod(row));
    triggers.conditions().raise(row, tx.journal().cause());
    return new Activation(row.id());
  }

  private ActivationRow startPeriod(ActivationRow row) {
    Instant deadline = program.compiled(row.rule()).deadline(tx, invocation(row));
    return row.withDeadline(deadline, triggers.timers().depthAt(deadline));
  }

  public boolean end(ActivationRow row) {
    triggers.histories().forget(row, Long.MAX_VALUE);
    tx.journal().remove(activations(), row.id());
    return true;
  }

  /** Ends the activations on a deleted object. Where it is an argument, that becomes null. */
  public void forget(Instance deleted) {
    CompiledClass compiledClass = program.compiled(deleted.type());
    compiledClass
        .reactions()
        .forEach(rule -> List.copyOf(activations().on(rule, deleted)).forEach(this::end));
    for (Reaction trigger : compiledClass.takenAsArgumentBy()) {
      for (ActivationRow row : List.copyOf(activations().withArgument(trigger, deleted))) {
        save(
            row.withArguments(
                (Struct)
                    requireNonNull(
                        Values.mapObjects(
                            row.arguments(), object -> object.equals(deleted) ? null : object))));
        triggers.conditions().raise(row, tx.journal().cause());
      }
    }
  }

  /**
   * Null if the activation or its object is gone, or the object has left the class. A rule with
   * nothing to remember gets a row with id 0.
   */
  @Nullable ActivationRow state(Subject subject) {
    if (subject.activation() != 0) {
      return activations().get(subject.activation());
    }
    for (ActivationRow row : activations().on(subject.rule(), subject.object())) {
      return row;
    }
    return subject.object().exists() && subject.rule().appliesTo(subject.object().type())
        ? new ActivationRow(0, subject.rule(), subject.object(), Struct.EMPTY, false, null, null, 0)
        : null;
  }

  /** Stores a row, or drops a rule's row once it has nothing to remember. */
  void save(ActivationRow row) {
    if (!row.rule().isTrigger()
        && !row.conditionTrue()
        && row.timer() == null
        && work.occurrences().of(row.id()).isEmpty()) {
      tx.journal().remove(activations(), row.id());
    } else {
      keep(row);
    }
  }

  /** Stores a row, giving it an id if it has none. */
  ActivationRow keep(ActivationRow row) {
    ActivationRow kept =
        row.id() != 0
            ? row
            : new ActivationRow(
                tx.journal().newId(Space.ACTIVATION),
                row.rule(),
                row.subject(),
                row.arguments(),
                row.conditionTrue(),
                row.deadline(),
                row.timer(),
                row.depth());
    if (!kept.equals(activations().get(kept.id()))) {
      tx.journal().put(activations(), kept);
    }
    return kept;
  }

  Invocation invocation(ActivationRow row) {
    return Invocation.of(row, Invocation.plainEvent(row.subject(), tx.now()));
  }

  /**
   * Whether an event's activation is still there, its rule is not ignored, and its condition is
   * true.
   */
  boolean isReady(Invocation invocation) {
    boolean active =
        invocation.activation() == 0
            || activations().get(invocation.activation()) != null
            || endedByItsEvent(invocation);
    return active
        && tx.status(invocation.rule(), invocation.self()) != Status.IGNORED
        && program.compiled(invocation.rule()).holds(tx, invocation);
  }

  private static boolean endedByItsEvent(Invocation invocation) {
    return invocation.rule().isOnlyOn(EventKind.DELETING)
        && !invocation.subject().exists()
        && invocation.subject().equals(invocation.event().get("object"));
  }

  public void fire(Invocation invocation, @Nullable Cause cause) {
    fire(invocation, false, cause);
  }

  /** With {@code separately}, the action gets its own transaction whatever the rule declares. */
  void fire(Invocation invocation, boolean separately, @Nullable Cause cause) {
    Reaction rule = invocation.rule();
    Status status = tx.status(rule, invocation.self());
    if (status == Status.IGNORED || !spend(invocation)) {
      return;
    }
    CompiledReaction compiled = program.compiled(rule);
    tx.outcome()
        .add(
            rule,
            status == Status.SUSPENDED ? Firing.Kind.LOGGED : Firing.Kind.FIRED,
            invocation.self());
    if (status == Status.SUSPENDED) {
      triggers.separate().schedule(invocation, Job.Stage.ACTION, Job.State.HELD);
    } else if (separately || compiled.runsSeparately()) {
      triggers.separate().schedule(invocation, Job.Stage.ACTION, Job.State.READY);
    } else if (rule.options().run() == rule.options().evaluate()) {
      act(invocation, Job.Stage.ACTION, cause);
    } else {
      tx.agenda().add(action(invocation, Job.Stage.ACTION, cause));
    }
  }

  /**
   * Ends a once-only activation or restarts a perpetual one's period. False if it is too late to
   * fire.
   */
  boolean spend(Invocation invocation) {
    ActivationRow row =
        invocation.activation() == 0 ? null : activations().get(invocation.activation());
    if (row == null) {
      return invocation.activation() == 0 || endedByItsEvent(invocation);
    }
    if (row.deadline() != null && !row.deadline().isAfter(tx.context().moment())) {
      // The timeout wins. A perpetual trigger outlives it, and so still fires.
      triggers.timers().timeOut(row);
      return row.rule().options().perpetual() && spend(invocation);
    }
    if (row.rule().options().perpetual()) {
      save(startPeriod(row));
      return true;
    }
    return end(row);
  }

  /** The item that runs a stage's statements. */
  public AgendaItem action(Invocation invocation, Job.Stage stage, @Nullable Cause cause) {
    return new AgendaItem(
            program.compiled(invocation.rule()).acting(),
            null,
            cause,
            reason -> Causes.explained(reason, () -> act(invocation, stage, reason)))
        .about(invocation.subject());
  }

  private void act(Invocation invocation, Job.Stage stage, @Nullable Cause cause) {
    tx.journal()
        .runAs(
            tx.loops().begin(invocation.rule(), invocation.self(), cause),
            () -> {
              if (invocation.rule().drl() != null) {
                tx.runStoredMatch(invocation);
              } else {
                program.compiled(invocation.rule()).run(stage, tx, invocation);
              }
            });
  }

  private Activations activations() {
    return work.activations();
  }
}
