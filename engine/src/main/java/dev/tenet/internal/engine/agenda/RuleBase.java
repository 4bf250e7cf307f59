package dev.tenet.internal.engine.agenda;

import static org.drools.model.PatternDSL.alphaIndexedBy;
import static org.drools.model.PatternDSL.declarationOf;
import static org.drools.model.PatternDSL.on;
import static org.drools.model.PatternDSL.pattern;
import static org.drools.model.PatternDSL.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.drools.model.Index;
import org.drools.model.Rule;
import org.drools.model.Variable;
import org.drools.model.impl.ModelImpl;
import org.drools.modelcompiler.KieBaseBuilder;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.runtime.KieSession;

/**
 * The rules of one database as a Drools {@code KieBase}. Only the holder of the write lock uses it.
 */
public final class RuleBase {
  static final String IMMEDIATE = "immediate";
  static final String DEFERRED = "deferred";

  private final String packageName;
  private final List<AgendaRule> rules = new ArrayList<>();
  private final List<KieSession> sessions = new ArrayList<>();
  private @Nullable KieBase base;

  public RuleBase(String packageName) {
    this.packageName = packageName;
  }

  /** Declares a rule. Within a tier, those declared first win ties. */
  public AgendaRule declare(String name, int salience, boolean deferred, AgendaRule.Tier tier) {
    AgendaRule rule = new AgendaRule(rules.size(), name, salience, deferred, tier);
    rules.add(rule);
    return rule;
  }

  /** Built on first use, so that a session that only reads never starts Drools. */
  public KieBase kieBase() {
    if (base == null) {
      ModelImpl model = new ModelImpl();
      rules.stream()
          .sorted(Comparator.comparing(AgendaRule::tier))
          .forEach(rule -> model.addRule(compile(rule)));
      base = KieBaseBuilder.createKieBaseFromModel(model);
    }
    return base;
  }

  private Rule compile(AgendaRule declared) {
    int number = declared.number();
    Variable<Task> task = declarationOf(Task.class);
    return rule(packageName, declared.name())
        .attribute(Rule.Attribute.SALIENCE, declared.salience())
        .attribute(Rule.Attribute.AGENDA_GROUP, declared.deferred() ? DEFERRED : IMMEDIATE)
        .build(
            pattern(task)
                .expr(
                    "task " + number,
                    t -> t.rule.number() == number,
                    alphaIndexedBy(
                        Integer.class,
                        Index.ConstraintType.EQUAL,
                        0,
                        t -> t.rule.number(),
                        number)),
            on(task)
                .execute(
                    (drools, t) -> {
                      drools.delete(t);
                      t.consequence.accept(t);
                    }));
  }

  /**
   * Drools cannot fire from within a consequence, so each depth of nesting has a session of its
   * own.
   */
  KieSession session(int depth) {
    while (sessions.size() <= depth) {
      sessions.add(kieBase().newKieSession());
    }
    return sessions.get(depth);
  }

  /** Lets go of the sessions; new ones are made if they are needed again. */
  public void reset() {
    sessions.forEach(KieSession::dispose);
    sessions.clear();
  }
}
