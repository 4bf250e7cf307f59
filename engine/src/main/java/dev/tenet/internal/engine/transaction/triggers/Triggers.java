package dev.tenet.internal.engine.transaction.triggers;

import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Participant;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.workspace.CodeEvents;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Struct;
import org.jspecify.annotations.Nullable;

/**
 * The triggers and rules of one transaction. Its parts call each other, as events, conditions and
 * actions do. Each is made when it is first needed, so a write that sets off nothing pays for none.
 */
public final class Triggers implements Participant, CodeEvents {
  private final Workspace tx;
  private final Program program;
  private final WorkTables work;
  private @Nullable Events events;
  private @Nullable Conditions conditions;
  private @Nullable Histories histories;
  private @Nullable Reactions reactions;
  private @Nullable Timers timers;
  private @Nullable SeparateWork separate;
  private @Nullable Reads reads;
  private @Nullable Survivors survivors;

  public Triggers(Workspace tx, Program program, WorkTables work) {
    this.tx = tx;
    this.program = program;
    this.work = work;
    tx.reportTo(this);
  }

  public Events events() {
    events = events == null ? new Events(tx, program, work, this) : events;
    return events;
  }

  public Conditions conditions() {
    conditions = conditions == null ? new Conditions(tx, program, work, this) : conditions;
    return conditions;
  }

  public Histories histories() {
    histories = histories == null ? new Histories(tx, program, work, this) : histories;
    return histories;
  }

  public Reactions reactions() {
    reactions = reactions == null ? new Reactions(tx, program, work, this) : reactions;
    return reactions;
  }

  public Timers timers() {
    timers = timers == null ? new Timers(tx, program, work, this) : timers;
    return timers;
  }

  public SeparateWork separate() {
    separate = separate == null ? new SeparateWork(tx, program, work, this) : separate;
    return separate;
  }

  public Reads reads() {
    reads = reads == null ? new Reads(tx, program, this) : reads;
    return reads;
  }

  Survivors survivors() {
    survivors = survivors == null ? new Survivors() : survivors;
    return survivors;
  }

  @Override
  public void emitted(Instance author, String name, Struct fields) {
    if (program.compiled(author.type()).hasListeners()) {
      events().raise(EventKind.EMITTED, author, name, tx.journal().cause(), fields);
    }
  }

  @Override
  public @Nullable Object readInMethod(Instance object, Field field, @Nullable Object value) {
    return reads().readInMethod(object, field, value);
  }

  /** Raises an event that gives no values. */
  public void raise(EventKind kind, Instance object, @Nullable Cause cause) {
    if (program.compiled(object.type()).hasListeners()) {
      events().raise(kind, object, "", cause);
    }
  }

  /** Whether a later transaction has something to record for this one. */
  public boolean owesAnything(Ending ending) {
    return (reads != null && reads.owesAnything()) || hasSurvivors(ending);
  }

  private boolean hasSurvivors(Ending ending) {
    return survivors != null
        && switch (ending) {
          case COMMITTED -> false;
          case DISCARDED -> survivors.hasReadSince(0);
          case ABORTED -> survivors.size() > 0;
        };
  }

  /**
   * Records, as the whole of this transaction's work, what outlives one that has ended.
   *
   * @param abortFollows whether {@code aborted} is raised next
   */
  public void takeOver(Triggers ended, Ending ending, boolean abortFollows) {
    ended.reads().payIn(this);
    histories().matchOnlyWhatLasts();
    if (ended.hasSurvivors(ending)) {
      new Replay(tx, program, this, ended.survivors()).afterTransaction(abortFollows);
    }
  }

  /** Deals with what was noted while derived values were brought up to date. */
  @Override
  public void catchUp(boolean everything) {
    if (events == null && conditions == null) {
      return;
    }
    long progress = tx.journal().beginWork();
    if (events != null) {
      events.raiseDerived();
    }
    if (conditions != null) {
      conditions.trackIgnored();
    }
    tx.journal().endCatchingUp(progress);
  }

  /** Sets each time event whose argument may have changed. */
  public void setTimers() {
    if (timers != null) {
      timers.update();
    }
  }

  @Override
  public void commit() {
    setTimers();
    if (histories != null) {
      histories.commit();
    }
  }

  @Override
  public Runnable mark() {
    int noted = survivors == null ? 0 : survivors.size();
    return () -> {
      events().forgetDerived();
      conditions().forgetIgnored();
      if (survivors != null) {
        new Replay(tx, program, this, survivors).afterSavepoint(noted);
      }
    };
  }

  /** The Drools rule that gives a rule's event, condition or match its turn. */
  public AgendaRule evaluationOf(Reaction rule) {
    return program.compiled(rule).evaluation();
  }
}
