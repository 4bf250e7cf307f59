package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.drl.compile.UnsupportedFeature;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.value.Struct;
import java.util.ArrayList;
import java.util.List;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.base.rule.Declaration;
import org.drools.base.rule.consequence.Consequence;
import org.drools.core.common.ReteEvaluator;
import org.drools.core.reteoo.RuleTerminalNode;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.core.rule.consequence.KnowledgeHelper;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.drools.model.Drools;
import org.drools.modelcompiler.consequence.LambdaConsequence;
import org.jspecify.annotations.Nullable;
import org.kie.api.event.rule.BeforeMatchFiredEvent;
import org.kie.api.runtime.rule.FactHandle;

/** Runs consequences. What they ask of Drools' session goes through the transaction. */
final class Consequences {
  @FunctionalInterface
  private interface Code {
    void run() throws Exception;
  }

  private final FactScope scope;
  private final StatefulKnowledgeSessionImpl session;
  private final StoredMatches stored;
  private final RuleContext context;
  private final KnowledgeHelper helper;
  private final ReteEvaluator evaluator;
  private final boolean announces;

  Consequences(
      FactScope scope,
      StatefulKnowledgeSessionImpl session,
      DroolsAgenda agenda,
      StoredMatches stored,
      boolean announces) {
    this.scope = scope;
    this.session = session;
    this.stored = stored;
    this.announces = announces;
    this.context = new RuleContext(scope, session, agenda);
    this.helper = context.as(KnowledgeHelper.class);
    this.evaluator = context.as(ReteEvaluator.class);
  }

  void run(Machine machine, @Nullable StatefulPart part, Match match) {
    Consequence<KnowledgeHelper> consequence = Picked.consequenceOf(match.tuple);
    RuleContext.Running running =
        new RuleContext.Running(match.drools(), match.tuple, part, new ArrayList<>(0));
    BeforeMatchFiredEvent event = before(machine, match);
    guarded(
        machine,
        running,
        () -> {
          if (part != null) {
            giveFacts(match.tuple, part.writer().walk());
          }
          // Only the executable model goes past its helper, straight to the session.
          consequence.evaluate(
              helper, consequence instanceof LambdaConsequence ? evaluator : session);
        });
    if (part != null) {
      part.supports().fired(match.tuple, running.supported());
    }
    after(machine, match, event);
  }

  /** The facts that the consequence's variables come from. */
  private void giveFacts(RuleTerminalNodeLeftTuple match, TwinWalk walk) {
    boolean all = false;
    for (Declaration variable : match.getTerminalNode().getRequiredDeclarations()) {
      FactHandle handle = variable == null ? null : match.get(variable);
      // What is no fact, such as a list, may be a field of any of them.
      if (handle instanceof TwinHandle known) {
        walk.give(known.twin);
      } else {
        all |= handle != null && !scope.give(handle.getObject());
      }
    }
    if (all) {
      Match.forEachPart(match, scope::give);
    }
  }

  /**
   * The values of a match's variables, in a form that can be stored. To listeners, this is its
   * firing.
   */
  Struct store(Machine machine, Match match) {
    if (!((RuleTerminalNode) match.tuple.getTerminalNode())
        .getConsequenceName()
        .equals(RuleImpl.DEFAULT_CONSEQUENCE_NAME)) {
      throw UnsupportedFeature.NAMED_CONSEQUENCE.refusal();
    }
    after(machine, match, before(machine, match));
    return scope.lend(machine, false, () -> stored.capture(match));
  }

  boolean isNoLoop(Reaction rule) {
    return compiled(rule).isNoLoop();
  }

  private RuleImpl compiled(Reaction rule) {
    return (RuleImpl) session.getKieBase().getRule(stored.packageOf(rule), rule.name());
  }

  /** Runs a stored match. */
  void run(Machine machine, @Nullable StatefulPart part, Reaction rule, Struct values) {
    guarded(
        machine,
        new RuleContext.Running(compiled(rule), null, part, List.of()),
        () -> stored.run(rule, values, context.as(Drools.class), session::getGlobal));
  }

  private @Nullable BeforeMatchFiredEvent before(Machine machine, Match match) {
    return announces
        ? scope.lend(
            machine,
            false,
            () -> session.getAgendaEventSupport().fireBeforeActivationFired(match.tuple, session))
        : null;
  }

  private void after(Machine machine, Match match, @Nullable BeforeMatchFiredEvent event) {
    if (announces) {
      scope.lend(
          machine,
          false,
          () -> {
            session.getAgendaEventSupport().fireAfterActivationFired(match.tuple, session, event);
            return this;
          });
    }
  }

  private void guarded(Machine machine, RuleContext.Running running, Code code) {
    RuleContext.Running outer = context.enter(running);
    try {
      scope.runConsequence(
          machine,
          running.part() == null ? null : running.part().writer(),
          () -> {
            try {
              code.run();
            } catch (Exception | StackOverflowError | AssertionError | LinkageError e) {
              throw DrlErrors.refusal(e, "the consequence");
            }
          });
    } finally {
      context.enter(outer);
    }
  }
}
