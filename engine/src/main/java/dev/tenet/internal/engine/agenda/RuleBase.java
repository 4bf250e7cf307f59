package dev.tenet.internal.engine.agenda;

import static org.drools.model.DSL.supply;
import static org.drools.model.PatternDSL.alphaIndexedBy;
import static org.drools.model.PatternDSL.declarationOf;
import static org.drools.model.PatternDSL.on;
import static org.drools.model.PatternDSL.pattern;
import static org.drools.model.PatternDSL.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.drools.core.impl.RuleBaseFactory;
import org.drools.model.Index;
import org.drools.model.Rule;
import org.drools.model.Variable;
import org.drools.model.impl.ModelImpl;
import org.drools.model.impl.RuleBuilder;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.KieSessionConfiguration;
import org.kie.api.runtime.conf.ThreadSafeOption;

/**
 * The rules of one database as a Drools {@code KieBase}. Only the holder of the write lock uses it.
 */
public final class RuleBase {
  /** What shares the base with the tasks: DRL rules, globals and listeners. */
  public interface Extension {
    KieBase build(ModelImpl tasks);

    boolean addsRules();

    void prepare(KieSession session);
  }

  /** Ends the name of the rule that gives the matches of a DRL rule their turn. */
  public static final String MATCH = " (match)";

  /** Ends the name of the rule that runs an action which has waited. */
  public static final String ACTION = " (action)";

  static final String IMMEDIATE = "immediate";
  static final String DEFERRED = "deferred";

  private final String packageName;
  private final List<AgendaRule> rules = new ArrayList<>();
  private final List<TaskSession> sessions = new ArrayList<>();
  private @Nullable KieBase base;

  private final Set<AgendaRule> dynamic = new HashSet<>();
  private final Extension extension;

  public RuleBase(String packageName, Extension extension) {
    this.packageName = packageName;
    this.extension = extension;
  }

  /** Declares a rule. Within a tier, those declared first win ties. */
  public AgendaRule declare(String name, int salience, boolean deferred, AgendaRule.Tier tier) {
    AgendaRule rule = new AgendaRule(rules.size(), name, salience, deferred, tier);
    rules.add(rule);
    return rule;
  }

  /** Lets each task of a rule have a salience of its own. */
  public void makeDynamic(AgendaRule rule) {
    dynamic.add(rule);
  }

  /** Built on first use, so that a session that only reads never starts Drools. */
  public synchronized KieBase kieBase() {
    if (base == null) {
      ModelImpl model = new ModelImpl();
      rules.stream()
          .sorted(Comparator.comparing(AgendaRule::tier))
          .forEach(rule -> model.addRule(compile(rule)));
      base = extension.build(model);
    }
    return base;
  }

  private Rule compile(AgendaRule declared) {
    int number = declared.number();
    Variable<Slot> slot = declarationOf(Slot.class);
    RuleBuilder builder = rule(packageName, declared.name());
    return (dynamic.contains(declared)
            ? builder.attribute(Rule.Attribute.SALIENCE, supply(slot, Slot::salience))
            : builder.attribute(Rule.Attribute.SALIENCE, declared.salience()))
        .attribute(Rule.Attribute.AGENDA_GROUP, declared.deferred() ? DEFERRED : IMMEDIATE)
        .build(
            pattern(slot)
                .expr(
                    "task " + number,
                    s -> s.rule == number,
                    alphaIndexedBy(
                        Integer.class, Index.ConstraintType.EQUAL, 0, s -> s.rule, number)),
            on(slot).execute(s -> s.session.fire(s)));
  }

  /**
   * Drools cannot fire from within a consequence, so each depth of nesting has a session of its
   * own.
   */
  TaskSession session(int depth) {
    while (sessions.size() <= depth) {
      sessions.add(newSession());
    }
    if (sessions.get(depth).dirty) {
      sessions.set(depth, newSession()).dispose();
    }
    return sessions.get(depth);
  }

  private TaskSession newSession() {
    KieSessionConfiguration configuration = RuleBaseFactory.newKnowledgeSessionConfiguration();
    // The write lock already keeps other threads out.
    configuration.setOption(ThreadSafeOption.NO);
    KieSession session = kieBase().newKieSession(configuration, null);
    try {
      extension.prepare(session);
      return new TaskSession(session, rules.size(), extension.addsRules());
    } catch (Throwable e) {
      // The base holds each session until it is disposed of.
      session.dispose();
      throw e;
    }
  }

  /** Lets go of the sessions that were cut short, which still hold their transaction. */
  public void dropDirty() {
    for (int depth = 0; depth < sessions.size(); depth++) {
      if (sessions.get(depth).dirty) {
        reset();
      }
    }
  }

  /** Lets go of the sessions; new ones are made if they are needed again. */
  public void reset() {
    while (!sessions.isEmpty()) {
      sessions.remove(sessions.size() - 1).dispose();
    }
  }
}
