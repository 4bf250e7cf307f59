package dev.tenet.internal.parity.plain;

import dev.tenet.internal.parity.Facts;
import java.util.List;
import java.util.Map;
import org.kie.api.definition.type.FactType;
import org.kie.api.runtime.KieSession;

/** The facts of a Drools session. */
record PlainFacts(KieSession session) implements Facts {
  @Override
  public void insert(Object fact) {
    session.insert(fact);
  }

  @Override
  public void create(String type, Map<String, Object> fields) {
    FactType declared =
        session.getKieBase().getKiePackages().stream()
            .flatMap(rules -> rules.getFactTypes().stream())
            .filter(candidate -> candidate.getSimpleName().equals(type))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("no DRL declares " + type));
    try {
      Object fact = declared.newInstance();
      declared.setFromMap(fact, fields);
      insert(fact);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + type, e);
    }
  }

  @Override
  public void update(Object fact) {
    session.update(session.getFactHandle(fact), fact);
  }

  @Override
  public void delete(Object fact) {
    session.delete(session.getFactHandle(fact));
  }

  @Override
  public void focus(String group) {
    session.getAgenda().getAgendaGroup(group).setFocus();
  }

  @Override
  public List<Object> all() {
    return List.copyOf(session.getObjects());
  }
}
