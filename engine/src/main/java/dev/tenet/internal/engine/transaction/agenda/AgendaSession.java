package dev.tenet.internal.engine.transaction.agenda;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.program.rulebase.RuleBase;
import dev.tenet.internal.engine.program.rulebase.Slot;
import org.drools.core.reteoo.TupleImpl;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.AgendaFilter;
import org.kie.api.runtime.rule.AgendaGroup;
import org.kie.api.runtime.rule.FactHandle;

/**
 * One Drools session in which items fire. Each rule keeps one fact there, since updating it costs
 * less than an insertion and a deletion.
 */
final class AgendaSession {
  /**
   * A DRL rule that needs no facts, such as one with only {@code not}, matches here too, and must
   * not fire.
   */
  private static final AgendaFilter ONLY_ITEMS =
      match ->
          ((TupleImpl) match).getFactHandle() != null
              && ((TupleImpl) match).getFactHandle().getObject() instanceof Slot;

  private final KieSession session;
  private final boolean sharedWithDrl;
  private final @Nullable Place[] kept;
  private final AgendaGroup immediate;
  private final AgendaGroup deferred;

  /** Set while items run, and so left set by a run that was cut short. */
  boolean dirty;

  AgendaSession(KieSession session, int rules, boolean sharedWithDrl) {
    this.session = session;
    this.sharedWithDrl = sharedWithDrl;
    this.kept = new Place[rules];
    this.immediate = session.getAgenda().getAgendaGroup(RuleBase.IMMEDIATE);
    this.deferred = session.getAgenda().getAgendaGroup(RuleBase.DEFERRED);
  }

  void add(AgendaItem item) {
    Place own = kept[item.rule.number()];
    if (own != null && own.item == null) {
      own.item = item;
      session.update(own.handle, own.slot);
      return;
    }
    Place place = new Place(item);
    place.handle = session.insert(place.slot);
    if (own == null) {
      kept[item.rule.number()] = place;
    }
  }

  void focus(boolean onDeferred) {
    (onDeferred ? deferred : immediate).setFocus();
  }

  int fireAll() {
    return sharedWithDrl ? session.fireAllRules(ONLY_ITEMS) : session.fireAllRules();
  }

  void dispose() {
    session.dispose();
  }

  /** One fact, and the item that it stands for at the moment. */
  private final class Place implements Slot.Waiting {
    final Slot slot;
    @Nullable AgendaItem item;
    @Nullable FactHandle handle;

    Place(AgendaItem item) {
      this.slot = new Slot(item.rule, this);
      this.item = item;
    }

    @Override
    public int salience() {
      return item == null ? 0 : item.rank;
    }

    @Override
    public void fire() {
      AgendaItem fired = requireNonNull(item);
      item = null;
      if (this != kept[fired.rule.number()]) {
        session.delete(handle);
      }
      requireNonNull(fired.run).fire(fired);
    }
  }
}
