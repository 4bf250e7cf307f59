package dev.tenet.internal.parity.plain;

import dev.tenet.internal.parity.Engine;
import dev.tenet.internal.parity.Facts;
import dev.tenet.internal.parity.Rejection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.drools.core.common.InternalAgenda;
import org.drools.core.common.InternalWorkingMemory;
import org.drools.core.phreak.RuleAgendaItem;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.kie.api.event.rule.BeforeMatchFiredEvent;
import org.kie.api.event.rule.DefaultAgendaEventListener;
import org.kie.api.event.rule.MatchCancelledCause;
import org.kie.api.event.rule.MatchCancelledEvent;
import org.kie.api.runtime.KieSession;

/** A session of plain Drools. */
public final class PlainEngine implements Engine {
  private final KieSession session;
  private final List<String> fired = new ArrayList<>();

  PlainEngine(KieSession session) {
    this.session = session;
    session.addEventListener(
        new DefaultAgendaEventListener() {
          @Override
          public void beforeMatchFired(BeforeMatchFiredEvent event) {
            fired.add(event.getMatch().getRule().getName());
          }

          /**
           * Drools 10.2 puts a new match that lock-on-active blocks on none of its lists, and
           * crashes when that match later changes or goes.
           */
          @Override
          public void matchCancelled(MatchCancelledEvent event) {
            if (event.getCause() == MatchCancelledCause.FILTER
                && event.getMatch() instanceof RuleTerminalNodeLeftTuple match) {
              match.getRuleAgendaItem().getRuleExecutor().addDormantTuple(match);
            }
          }
        });
  }

  @Override
  public List<String> transact(Consumer<Facts> changes) {
    fired.clear();
    changes.accept(new PlainFacts(session));
    try {
      session.fireAllRules();
    } catch (RuntimeException failure) {
      throw Rejection.ofFiring(failure.toString());
    }
    return List.copyOf(fired);
  }

  /**
   * Brings the matches of every rule up to date, and fires none. Tenet does so at each commit and
   * savepoint, where Drools waits until it is a rule's turn.
   */
  public void evaluateAllGroups() {
    InternalWorkingMemory memory = (InternalWorkingMemory) session;
    InternalAgenda agenda = memory.getAgenda();
    List<RuleAgendaItem> stale;
    do {
      memory.flushPropagations();
      agenda.evaluateEagerList();
      stale =
          agenda.getAgendaGroupsManager().getAgendaGroupsMap().values().stream()
              .flatMap(group -> group.getActivations().stream())
              .filter(rule -> rule.getRuleExecutor().isDirty())
              .toList();
      stale.forEach(rule -> rule.getRuleExecutor().evaluateNetworkIfDirty(memory));
    } while (!stale.isEmpty() || agenda.hasPendingPropagations());
  }

  @Override
  public List<Object> facts() {
    return new PlainFacts(session).all();
  }

  @Override
  public void close() {
    session.dispose();
  }
}
