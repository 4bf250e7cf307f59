package dev.tenet.internal.engine.drl.run;

import java.util.List;
import java.util.Map;
import org.kie.api.KieBase;
import org.kie.api.event.rule.AgendaEventListener;

/**
 * What the application adds to Drools.
 *
 * @param offered the globals that no DRL needs to declare
 */
public record KieSetup(
    List<KieBase> bases,
    Map<String, Object> globals,
    List<String> offered,
    List<AgendaEventListener> listeners) {
  public static final KieSetup NONE = new KieSetup(List.of(), Map.of(), List.of(), List.of());
}
