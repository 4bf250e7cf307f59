package dev.tenet;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.drl.run.KieSetup;
import dev.tenet.internal.engine.session.LiveSession;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.kie.api.KieBase;
import org.kie.api.event.rule.AgendaEventListener;

/**
 * Drools' own API, for those who bring it: settings to give to {@link Tenet.Builder#kie}, and the
 * compiled rule base. No other public type mentions KIE. It is immutable: each setting gives a
 * changed copy.
 */
public final class Kie {
  final KieSetup setup;

  private Kie(KieSetup setup) {
    this.setup = setup;
  }

  /** No settings yet. */
  public static Kie settings() {
    return new Kie(KieSetup.NONE);
  }

  /**
   * Adds the rules and queries of the application's own base. They match on the interfaces of
   * {@link TypedJava}, hold for this session alone, and cannot be {@code separate}.
   */
  public Kie add(KieBase base) {
    return new Kie(
        new KieSetup(
            Stream.concat(setup.bases().stream(), Stream.of(requireNonNull(base))).toList(),
            setup.globals(),
            setup.offered(),
            setup.listeners()));
  }

  /**
   * Sets a global that the DRL declares. A rollback does not undo what rules do to it, and what
   * conditions read from it must not change.
   */
  public Kie global(String name, Object value) {
    Map<String, Object> globals = new HashMap<>(setup.globals());
    globals.put(name, value);
    return new Kie(
        new KieSetup(setup.bases(), Map.copyOf(globals), setup.offered(), setup.listeners()));
  }

  /**
   * Tells a listener of the matches of YAML and DRL rules. It runs inside the transaction, which
   * may yet be refused, and must not use the session. What it throws is logged.
   */
  public Kie listener(AgendaEventListener listener) {
    return new Kie(
        new KieSetup(
            setup.bases(),
            setup.globals(),
            setup.offered(),
            Stream.concat(setup.listeners().stream(), Stream.of(requireNonNull(listener)))
                .toList()));
  }

  /** These settings and those of a {@link Setup}, whose globals a schema need not declare. */
  Kie offering(Kie more) {
    Map<String, Object> globals = new HashMap<>(setup.globals());
    globals.putAll(more.setup.globals());
    return new Kie(
        new KieSetup(
            Stream.concat(setup.bases().stream(), more.setup.bases().stream()).toList(),
            Map.copyOf(globals),
            Stream.concat(setup.offered().stream(), more.setup.globals().keySet().stream())
                .toList(),
            Stream.concat(setup.listeners().stream(), more.setup.listeners().stream()).toList()));
  }

  /**
   * All the rules in force in a session, with their saliences and groups. It is for reading, and a
   * schema change replaces it.
   */
  public static KieBase base(Session session) {
    return ((LiveSession) session).kieBase();
  }
}
