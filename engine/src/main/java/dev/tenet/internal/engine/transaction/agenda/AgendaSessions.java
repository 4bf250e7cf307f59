package dev.tenet.internal.engine.transaction.agenda;

import dev.tenet.internal.engine.program.rulebase.RuleBase;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.drools.core.impl.RuleBaseFactory;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.KieSessionConfiguration;
import org.kie.api.runtime.conf.ThreadSafeOption;

/**
 * The Drools sessions in which one database's agendas run. Drools cannot fire from within a
 * consequence, so each depth of nesting has its own. Only the holder of the write lock uses them.
 */
public final class AgendaSessions {
  private final RuleBase rules;
  private final Consumer<KieSession> prepare;
  private final List<AgendaSession> fixed = new ArrayList<>();

  /** Those in which each item has a salience of its own. */
  private final List<AgendaSession> ranked = new ArrayList<>();

  /** {@code prepare} gives a new session the application's globals and listeners. */
  public AgendaSessions(RuleBase rules, Consumer<KieSession> prepare) {
    this.rules = rules;
    this.prepare = prepare;
  }

  AgendaSession at(int depth, boolean isRanked) {
    List<AgendaSession> sessions = isRanked ? ranked : fixed;
    while (sessions.size() <= depth) {
      sessions.add(newSession(isRanked));
    }
    if (sessions.get(depth).dirty) {
      sessions.set(depth, newSession(isRanked)).dispose();
    }
    return sessions.get(depth);
  }

  private AgendaSession newSession(boolean isRanked) {
    KieSessionConfiguration configuration = RuleBaseFactory.newKnowledgeSessionConfiguration();
    // The write lock already keeps other threads out.
    configuration.setOption(ThreadSafeOption.NO);
    KieSession session =
        (isRanked ? rules.rankedBase() : rules.itemBase()).newKieSession(configuration, null);
    try {
      prepare.accept(session);
      return new AgendaSession(session, rules.size(), !isRanked && rules.sharesItemBase());
    } catch (Throwable e) {
      session.dispose();
      throw e;
    }
  }

  /** Lets go of the sessions that were cut short, which still hold their transaction. */
  public void dropDirty() {
    dropDirty(fixed);
    dropDirty(ranked);
  }

  private void dropDirty(List<AgendaSession> sessions) {
    for (int depth = 0; depth < sessions.size(); depth++) {
      if (sessions.get(depth).dirty) {
        dispose();
      }
    }
  }

  /** The base holds each session until this. New ones are made if they are needed again. */
  public void dispose() {
    dispose(fixed);
    dispose(ranked);
  }

  private static void dispose(List<AgendaSession> sessions) {
    while (!sessions.isEmpty()) {
      sessions.remove(sessions.size() - 1).dispose();
    }
  }
}
