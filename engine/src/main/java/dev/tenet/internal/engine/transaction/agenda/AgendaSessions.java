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
  private final List<AgendaSession> sessions = new ArrayList<>();

  /** {@code prepare} gives a new session the application's globals and listeners. */
  public AgendaSessions(RuleBase rules, Consumer<KieSession> prepare) {
    this.rules = rules;
    this.prepare = prepare;
  }

  AgendaSession at(int depth) {
    while (sessions.size() <= depth) {
      sessions.add(newSession());
    }
    if (sessions.get(depth).dirty) {
      sessions.set(depth, newSession()).dispose();
    }
    return sessions.get(depth);
  }

  private AgendaSession newSession() {
    KieSessionConfiguration configuration = RuleBaseFactory.newKnowledgeSessionConfiguration();
    // The write lock already keeps other threads out.
    configuration.setOption(ThreadSafeOption.NO);
    KieSession session = rules.itemBase().newKieSession(configuration, null);
    try {
      prepare.accept(session);
      return new AgendaSession(session, rules.size(), rules.sharesItemBase());
    } catch (Throwable e) {
      session.dispose();
      throw e;
    }
  }

  /** Lets go of the sessions that were cut short, which still hold their transaction. */
  public void dropDirty() {
    for (int depth = 0; depth < sessions.size(); depth++) {
      if (sessions.get(depth).dirty) {
        dispose();
      }
    }
  }

  /** The base holds each session until this. New ones are made if they are needed again. */
  public void dispose() {
    while (!sessions.isEmpty()) {
      sessions.remove(sessions.size() - 1).dispose();
    }
  }
}
