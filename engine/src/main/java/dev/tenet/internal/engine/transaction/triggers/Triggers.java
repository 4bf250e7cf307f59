package dev.tenet.internal.engine.transaction.triggers;

import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.engine.journal.Cause;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The triggers and rules of one transaction. Its parts call each other, as events, conditions and
 * actions do. Each is made when it is first needed, so a write that sets off nothing pays for none.
 */
public final class Triggers {
  private final Workspace tx;
  private @Nullable Events events;
  private @Nullable Conditions conditions;
  private @Nullable Histories histories;
  private @Nullable Reactions reactions;
  private @Nullable Timers timers;
  private @Nullable SeparateWork separate;
  private @Nullable Reads reads;

  public Triggers(Workspace tx) {
    this.tx = tx;
  }

  public Events events() {
    events = events == null ? new Events(tx, this) : events;
    return events;
  }

  public Conditions conditions() {
    conditions = conditions == null ? new Conditions(tx, this) : conditions;
    return conditions;
  }

  public Histories histories() {
    histories = histories == null ? new Histories(tx, this) : histories;
    return histories;
  }

  public Reactions reactions() {
    reactions = reactions == null ? new Reactions(tx, this) : reactions;
    return reactions;
  }

  public Timers timers() {
    timers = timers == null ? new Timers(tx, this) : timers;
    return timers;
  }

  public SeparateWork separate() {
    separate = separate == null ? new SeparateWork(tx, this) : separate;
    return separate;
  }

  public Reads reads() {
    reads = reads == null ? new Reads(tx, this) : reads;
    return reads;
  }

  /** Raises an event that gives no values. */
  public void raise(EventKind kind, Instance object, @Nullable Cause cause) {
    if (tx.db().blueprint(object.type()).hasListeners()) {
      events().raise(kind, object, "", cause);
    }
  }

  /** Whether reads have fired something that a later transaction must record. */
  public boolean owesAnything() {
    return reads != null && reads.owesAnything();
  }

  /** Deals with what was noted while derived values were brought up to date. */
  public void flush() {
    if (events != null) {
      events.raiseDerived();
    }
    if (conditions != null) {
      conditions.trackIgnored();
    }
  }

  /** Sets each time event whose argument may have changed. */
  public void setTimers() {
    if (timers != null) {
      timers.update();
    }
  }

  /** Comes after the last rule has run. */
  public void finish() {
    setTimers();
    if (histories != null) {
      histories.forgetUnwindowed();
    }
  }

  /** Follows a rollback to a savepoint. */
  public void rewind() {
    events().forgetDerived();
    conditions().forgetIgnored();
  }
}
