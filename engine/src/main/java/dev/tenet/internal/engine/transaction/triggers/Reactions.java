package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.Firing;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.agenda.Task;
import dev.tenet.internal.engine.journal.Cause;
import dev.tenet.internal.engine.journal.Causes;
import dev.tenet.internal.engine.program.Blueprint;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.engine.work.ActivationRow;
import dev.tenet.internal.engine.work.Activations;
import dev.tenet.internal.engine.work.Job;
import dev.tenet.internal.engine.work.Occasion;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The life of activations, and what happens when a trigger or rule fires. */
public final class Reactions {
  private final Workspace tx;
  private final Triggers triggers;

  Reactions(Workspace tx, Triggers triggers) {
    this.tx = tx;
    this.triggers = triggers;
  }

  public Activation activate(Instance object, Reaction trigger, @Nullable Object[] values) {
    Struct arguments = tx.db().compiled(trigger).arguments(values);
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
            tx.db().ids().next(Space.ACTIVATION), trigger, object, arguments, false, null, null, 0);
    save(tx.isSilenced() ? row : startPeriod(row));
    triggers.conditions().raise(row, tx.journal().cause());
    return new Activation(row.id());
  }

  private ActivationRow startPeriod(ActivationRow row) {
    Instant deadline = tx.db().compiled(row.rule()).deadline(tx, occasion(row));
    return row.withDeadline(deadline, triggers.timers().depthAt(deadline));
  }

  public boolean end(ActivationRow row) {
    triggers.histories().forget(row, Long.MAX_VALUE);
    tx.journal().remove(activations(), row.id());
    return true;
  }

  /** Ends the activations on a deleted object. Where it is an argument, that becomes null. */
  public void forget(Instance deleted) {
    Blueprint blueprint = tx.db().blueprint(deleted.type());
    blueprint
        .reactions()
        .forEach(rule -> List.copyOf(activations().on(rule, deleted)).forEach(this::end));
    for (Reaction trigger : blueprint.takenAsArgumentBy()) {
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
   * Null if the activation or its object is gone. A rule with nothing to remember gets a row with
   * id 0.
   */
  @Nullable ActivationRow state(Subject subject) {
    if (subject.activation() != 0) {
      return activations().get(subject.activation());
    }
    for (ActivationRow row : activations().on(subject.rule(), subject.object())) {
      return row;
    }
    return subject.object().exists()
        ? new ActivationRow(0, subject.rule(), subject.object(), Struct.EMPTY, false, null, null, 0)
        : null;
  }

  /** Stores a row, or drops a rule's row once it has nothing to remember. */
  void save(ActivationRow row) {
    if (!row.rule().isTrigger()
        && !row.conditionTrue()
        && row.timer() == null
        && tx.db().work().occurrences().of(row.id()).isEmpty()) {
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
                tx.db().ids().next(Space.ACTIVATION),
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

  Occasion occasion(ActivationRow row) {
    return Occasion.of(row, Occasion.plainEvent(row.subject(), tx.now()));
  }

  /**
   * Whether an event's activation is still there, its rule is not ignored, and its condition is
   * true.
   */
  boolean isReady(Occasion occasion) {
    boolean active =
        occasion.activation() == 0
            || activations().get(occasion.activation()) != null
            || endedByItsEvent(occasion);
    return active
        && tx.status(occasion.rule(), occasion.self()) != Status.IGNORED
        && tx.db().compiled(occasion.rule()).holds(tx, occasion);
  }

  private static boolean endedByItsEvent(Occasion occasion) {
    return occasion.rule().isOn(EventKind.DELETING) && !occasion.subject().exists();
  }

  public void fire(Occasion occasion, @Nullable Cause cause) {
    Reaction rule = occasion.rule();
    Status status = tx.status(rule, occasion.self());
    if (status == Status.IGNORED || !spend(occasion)) {
      return;
    }
    CompiledReaction compiled = tx.db().compiled(rule);
    tx.outcome()
        .add(
            rule,
            status == Status.SUSPENDED ? Firing.Kind.LOGGED : Firing.Kind.FIRED,
            occasion.self());
    if (status == Status.SUSPENDED) {
      triggers.separate().schedule(occasion, Job.Stage.ACTION, Job.State.HELD);
    } else if (compiled.runsSeparately()) {
      triggers.separate().schedule(occasion, Job.Stage.ACTION, Job.State.READY);
    } else if (rule.options().run() == rule.options().evaluate()) {
      act(occasion, Job.Stage.ACTION, cause);
    } else {
      tx.agenda().add(action(occasion, Job.Stage.ACTION, cause));
    }
  }

  /**
   * Ends a once-only activation or restarts a perpetual one's period. False if it is too late to
   * fire.
   */
  boolean spend(Occasion occasion) {
    ActivationRow row =
        occasion.activation() == 0 ? null : activations().get(occasion.activation());
    if (row == null) {
      return occasion.activation() == 0 || endedByItsEvent(occasion);
    }
    if (row.deadline() != null && !row.deadline().isAfter(tx.context().moment())) {
      // The timeout wins. A perpetual trigger outlives it, and so still fires.
      triggers.timers().timeOut(row);
      return row.rule().options().perpetual() && spend(occasion);
    }
    if (row.rule().options().perpetual()) {
      save(startPeriod(row));
      return true;
    }
    return end(row);
  }

  /** The task that runs a stage's statements. */
  public Task action(Occasion occasion, Job.Stage stage, @Nullable Cause cause) {
    return new Task(
        tx.db().compiled(occasion.rule()).acting(),
        null,
        cause,
        reason -> Causes.explained(reason, () -> act(occasion, stage, reason)));
  }

  private void act(Occasion occasion, Job.Stage stage, @Nullable Cause cause) {
    tx.journal()
        .runAs(
            tx.loops().begin(occasion.rule(), occasion.self(), cause),
            () -> {
              if (occasion.rule().drl() != null) {
                tx.runStoredMatch(occasion);
              } else {
                tx.db().compiled(occasion.rule()).run(stage, tx, occasion);
              }
            });
  }

  private Activations activations() {
    return tx.db().work().activations();
  }
}
