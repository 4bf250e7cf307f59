package dev.tenet.internal.engine.drl.run;

import java.util.List;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.core.common.ActivationsFilter;
import org.drools.core.phreak.RuleAgendaItem;
import org.drools.core.reteoo.PathMemory;
import org.drools.core.reteoo.RuleTerminalNode;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.core.reteoo.Tuple;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.kie.api.event.rule.DefaultAgendaEventListener;
import org.kie.api.event.rule.MatchCancelledCause;
import org.kie.api.event.rule.MatchCancelledEvent;
import org.kie.internal.event.rule.RuleEventListener;

/**
 * Drools 10.2 lists nowhere a new match that {@code no-loop} or {@code lock-on-active} blocks, and
 * then fails when it takes the match off that list. This lists it in time.
 */
final class BlockedMatches {
  private BlockedMatches() {}

  static void watch(StatefulKnowledgeSessionImpl session, List<RuleImpl> rules) {
    if (rules.stream()
        .anyMatch(rule -> rule.isLockOnActive() && !DroolsAgenda.isHandedOver(rule))) {
      session.addEventListener(
          new DefaultAgendaEventListener() {
            @Override
            public void matchCancelled(MatchCancelledEvent event) {
              if (event.getCause() == MatchCancelledCause.FILTER
                  && event.getMatch() instanceof RuleTerminalNodeLeftTuple tuple) {
                tuple.getRuleAgendaItem().getRuleExecutor().addDormantTuple(tuple);
              }
            }
          });
    }
    if (rules.stream().anyMatch(rule -> rule.isNoLoop() && !DroolsAgenda.isHandedOver(rule))) {
      session
          .getAgenda()
          .setActivationsFilter(
              new ActivationsFilter() {
                @Override
                public boolean accept(org.kie.api.runtime.rule.Match match) {
                  enlist(session, (RuleTerminalNodeLeftTuple) match);
                  return true;
                }

                @Override
                public void accept(RuleAgendaItem rule) {}
              });
      session.addEventListener(
          new RuleEventListener() {
            @Override
            public void onDeleteMatch(org.kie.api.runtime.rule.Match match) {
              if (match instanceof RuleTerminalNodeLeftTuple tuple
                  && tuple.getStagedType() == Tuple.DELETE) {
                enlist(session, tuple);
                tuple.setMatched(false);
              }
            }
          });
    }
  }

  /** One that {@code no-loop} has blocked does not even know its rule's place on the agenda. */
  private static void enlist(
      StatefulKnowledgeSessionImpl session, RuleTerminalNodeLeftTuple tuple) {
    if (tuple.getRuleAgendaItem() == null) {
      PathMemory path = session.getNodeMemory((RuleTerminalNode) tuple.getTerminalNode());
      RuleAgendaItem item = path.getRuleAgendaItem();
      session
          .getAgenda()
          .createAgendaItem(tuple, 0, tuple.getPropagationContext(), item, item.getAgendaGroup());
      item.getRuleExecutor().addDormantTuple(tuple);
    }
  }
}
