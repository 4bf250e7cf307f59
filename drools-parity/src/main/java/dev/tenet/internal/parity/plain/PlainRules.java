package dev.tenet.internal.parity.plain;

import dev.tenet.internal.parity.Rules;
import java.util.Map;
import org.kie.api.KieBase;
import org.kie.api.runtime.KieSession;

/** A rule base of plain Drools. */
public record PlainRules(KieBase base, ClassLoader classes) implements Rules {
  @Override
  public PlainEngine start(Map<String, Object> globals) {
    KieSession session = base.newKieSession();
    globals.forEach(session::setGlobal);
    return new PlainEngine(session);
  }
}
