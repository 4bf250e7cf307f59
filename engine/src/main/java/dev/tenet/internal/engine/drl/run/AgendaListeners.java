package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.program.rulebase.RuleBase;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.kie.api.event.rule.AfterMatchFiredEvent;
import org.kie.api.event.rule.AgendaEventListener;
import org.kie.api.event.rule.AgendaGroupEvent;
import org.kie.api.event.rule.BeforeMatchFiredEvent;
import org.kie.api.event.rule.MatchEvent;
import org.kie.api.runtime.KieSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells the application's listeners of each match once, and of nothing that only rebuilds or rolls
 * back.
 */
final class AgendaListeners {
  private static final Logger LOG = LoggerFactory.getLogger(AgendaListeners.class);

  private final List<AgendaEventListener> listeners;
  private final Set<String> ofDrl = new HashSet<>();

  AgendaListeners(List<AgendaEventListener> listeners, SchemaModel schema) {
    this.listeners = listeners;
    ofDrl.add(RuleBase.TURN);
    schema.rules().stream()
        .filter(rule -> rule.drl() != null)
        .forEach(
            rule ->
                ofDrl.addAll(
                    List.of(
                        rule.name(), rule.name() + RuleBase.MATCH, rule.name() + RuleBase.ACTION)));
  }

  boolean isEmpty() {
    return listeners.isEmpty();
  }

  /** The items that stand for DRL matches are left out, since the matches themselves are told. */
  void attachToAgenda(KieSession session) {
    attach(
        session,
        event ->
            !(event instanceof MatchEvent match
                && ofDrl.contains(match.getMatch().getRule().getName())));
  }

  void attachToFacts(KieSession session, BooleanSupplier audible, BooleanSupplier firesAloud) {
    attach(
        session,
        event ->
            audible.getAsBoolean()
                && ((event instanceof BeforeMatchFiredEvent
                        || event instanceof AfterMatchFiredEvent)
                    ? firesAloud.getAsBoolean()
                    : event instanceof MatchEvent || event instanceof AgendaGroupEvent));
  }

  private void attach(KieSession session, Predicate<Object> wanted) {
    for (AgendaEventListener listener : listeners) {
      session.addEventListener(
          (AgendaEventListener)
              Proxy.newProxyInstance(
                  AgendaEventListener.class.getClassLoader(),
                  new Class<?>[] {AgendaEventListener.class},
                  (proxy, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                      return method.invoke(listener, arguments);
                    }
                    try {
                      return wanted.test(arguments[0]) ? method.invoke(listener, arguments) : null;
                    } catch (ReflectiveOperationException e) {
                      LOG.warn("An agenda listener failed", e.getCause());
                      return null;
                    }
                  }));
    }
  }
}
