package dev.tenet.internal.engine.agenda;

import static java.util.Objects.requireNonNull;

import org.drools.core.reteoo.TupleImpl;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.AgendaFilter;
import org.kie.api.runtime.rule.AgendaGroup;

/**
 * One Drools session in which tasks fire. Each rule keeps one fact there, since updating it costs
 * less than an insertion and a deletion.
 */
final class TaskSession {
  /**
   * A DRL rule that needs no facts, such as one with only {@code not}, matches here too, and must
   * not fire.
   */
  private static final AgendaFilter ONLY_TASKS =
      match ->
          ((TupleImpl) match).getFactHandle() != null
              && ((TupleImpl) match).getFactHandle().getObject() instanceof Slot;

  private final KieSession session;
  private final boolean sharedWithDrl;
  private final @Nullable Slot[] kept;
  private final AgendaGroup immediate;
  private final AgendaGroup deferred;

  /** Set while tasks run, and so left set by a run that was cut short. */
  boolean dirty;

  TaskSession(KieSession session, int rules, boolean sharedWithDrl) {
    this.session = session;
    this.sharedWithDrl = sharedWithDrl;
    this.kept = new Slot[rules];
    this.immediate = session.getAgenda().getAgendaGroup(RuleBase.IMMEDIATE);
    this.deferred = session.getAgenda().getAgendaGroup(RuleBase.DEFERRED);
  }

  void add(Task task) {
    int rule = task.rule.number();
    Slot own = kept[rule];
    if (own != null && own.task == null) {
      own.task = task;
      session.update(own.handle, own);
      return;
    }
    Slot slot = new Slot(this, rule);
    slot.task = task;
    slot.handle = session.insert(slot);
    if (own == null) {
      kept[rule] = slot;
    }
  }

  /** The consequence of every task's rule. */
  void fire(Slot slot) {
    Task task = requireNonNull(slot.task);
    slot.task = null;
    if (slot != kept[slot.rule]) {
      session.delete(slot.handle);
    }
    requireNonNull(task.run).fire(task);
  }

  void focus(boolean onDeferred) {
    (onDeferred ? deferred : immediate).setFocus();
  }

  int fireAll() {
    return sharedWithDrl ? session.fireAllRules(ONLY_TASKS) : session.fireAllRules();
  }

  void dispose() {
    session.dispose();
  }
}
