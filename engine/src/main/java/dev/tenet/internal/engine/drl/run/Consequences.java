package dev.tenet.internal.engine.drl.run;

import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.drl.compile.UnsupportedFeature;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import java.lang.reflect.Proxy;
import java.util.List;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.core.common.DefaultFactHandle;
import org.drools.core.common.InternalWorkingMemoryEntryPoint;
import org.drools.core.common.ReteEvaluator;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.core.rule.consequence.KnowledgeHelper;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.drools.model.Drools;
import org.drools.modelcompiler.consequence.LambdaConsequence;
import org.jspecify.annotations.Nullable;
import org.kie.api.event.rule.BeforeMatchFiredEvent;
import org.kie.api.runtime.rule.FactHandle;

/**
 * Runs consequences. What they would ask of the Drools session goes to the transaction instead:
 * setters have already written, so {@code update} has nothing left to do.
 */
public final class Consequences {
  @FunctionalInterface
  private interface Code {
    void run() throws Exception;
  }

  private final FactScope scope;
  private final StatefulKnowledgeSessionImpl session;
  private final StoredMatches stored;

  Consequences(FactScope scope, StatefulKnowledgeSessionImpl session, StoredMatches stored) {
    this.scope = scope;
    this.session = session;
    this.stored = stored;
  }

  @SuppressWarnings("unchecked") // Drools gives the consequence as a raw type.
  public void run(Machine machine, Match match) {
    KnowledgeHelper helper = context(KnowledgeHelper.class, match.drools(), match);
    // Only the executable model goes past its helper, straight to the session.
    ReteEvaluator evaluator =
        match.drools().getConsequence() instanceof LambdaConsequence
            ? context(ReteEvaluator.class, match.drools(), match)
            : session;
    announced(
        machine,
        match,
        () -> guarded(machine, () -> match.drools().getConsequence().evaluate(helper, evaluator)));
  }

  /**
   * The values of a match's variables, in a form that can be stored. To listeners, this is its
   * firing.
   */
  public Struct store(Machine machine, Match match) {
    announced(machine, match, () -> {});
    return scope.lend(machine, false, () -> stored.capture(match));
  }

  public boolean isNoLoop(Reaction rule) {
    return compiled(rule).isNoLoop();
  }

  private RuleImpl compiled(Reaction rule) {
    return (RuleImpl) session.getKieBase().getRule(stored.packageOf(rule), rule.name());
  }

  /** Runs a stored match. */
  public void run(Machine machine, Reaction rule, Struct values) {
    RuleImpl compiled = compiled(rule);
    guarded(
        machine,
        () -> stored.run(rule, values, context(Drools.class, compiled, null), session::getGlobal));
  }

  private void announced(Machine machine, Match match, Runnable firing) {
    BeforeMatchFiredEvent event =
        scope.lend(
            machine,
            false,
            () -> session.getAgendaEventSupport().fireBeforeActivationFired(match.tuple, session));
    firing.run();
    scope.lend(
        machine,
        false,
        () -> {
          session.getAgendaEventSupport().fireAfterActivationFired(match.tuple, session, event);
          return this;
        });
  }

  private void guarded(Machine machine, Code code) {
    scope.lend(
        machine,
        true,
        () -> {
          try {
            code.run();
            return this;
          } catch (Exception | StackOverflowError | AssertionError | LinkageError e) {
            throw DrlErrors.refusal(e, "the consequence");
          }
        });
  }

  /**
   * Drools has several wide interfaces for this, of which a consequence needs these few methods.
   */
  private <T> T context(Class<T> kind, RuleImpl rule, @Nullable Match match) {
    return kind.cast(
        Proxy.newProxyInstance(
            kind.getClassLoader(),
            new Class<?>[] {kind},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "update", "setActivation", "reset" -> null;
                  case "insert" -> handle(arguments[0]);
                  case "getFactHandle" -> handle(arguments[0]);
                  case "delete", "retract" -> {
                    Instance object =
                        object(
                            arguments[0] instanceof FactHandle handle
                                ? handle.getObject()
                                : arguments[0]);
                    scope.act(machine -> machine.delete(List.of(object)));
                    yield null;
                  }
                  case "getRule" -> rule;
                  case "getMatch", "getActivation", "getTuple" -> tuple(match);
                  case "getRequiredDeclarations" ->
                      tuple(match).getTerminalNode().getRequiredDeclarations();
                  case "getDeclaration" ->
                      tuple(match)
                          .getTerminalNode()
                          .getSubRule()
                          .getOuterDeclarations()
                          .get(arguments[0]);
                  case "getContext" -> context(KnowledgeHelper.class, rule, match);
                  case "getDefaultEntryPoint" ->
                      context(InternalWorkingMemoryEntryPoint.class, rule, match);
                  case "getGlobal" -> session.getGlobal((String) arguments[0]);
                  case "getKnowledgeBase" -> session.getKnowledgeBase();
                  case "getRuleSessionConfiguration" -> session.getRuleSessionConfiguration();
                  case "toString" -> rule.getName();
                  case "insertLogical", "logicalInsert" ->
                      throw UnsupportedFeature.LOGICAL.refusal();
                  default -> throw UnsupportedFeature.SESSION.refusal();
                }));
  }

  private static RuleTerminalNodeLeftTuple tuple(@Nullable Match match) {
    if (match == null) {
      throw Refusal.error("a separate action has its variables, but no longer its match");
    }
    return match.tuple;
  }

  private FactHandle handle(@Nullable Object fact) {
    return new DefaultFactHandle(object(fact).id(), fact);
  }

  private Instance object(@Nullable Object fact) {
    Instance object = fact instanceof TypedEntity ? scope.object(fact) : null;
    if (object == null) {
      throw fact == null
          ? Refusal.error("null is not a fact")
          : UnsupportedFeature.FOREIGN_FACT.refusal();
    }
    return object;
  }
}
