package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.engine.drl.compile.DrlOutline;
import dev.tenet.internal.engine.drl.compile.UnsupportedFeature;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.ObjectFilter;
import org.kie.api.runtime.rule.ActivationGroup;
import org.kie.api.runtime.rule.AgendaGroup;
import org.kie.api.runtime.rule.FactHandle;
import org.kie.api.runtime.rule.QueryResults;
import org.kie.api.runtime.rule.RuleFlowGroup;
import org.kie.api.time.SessionClock;

/** The calls on Drools' session and agenda that a transaction can undo. */
record SessionCalls(FactScope scope, StatefulKnowledgeSessionImpl session, DroolsAgenda agenda) {
  @FunctionalInterface
  private interface Calls {
    @Nullable Object call(String method, @Nullable Object[] arguments);
  }

  @Nullable Object call(StatefulPart part, Method method, @Nullable Object[] arguments) {
    switch (method.getName()) {
      case "halt" -> part.halt();
      case "setFocus" -> part.focus(group(arguments[0]));
      case "setGlobal" -> scope.setGlobal(String.valueOf(arguments[0]), arguments[1], session);
      case "cancelMatch" -> agenda.cancel((RuleTerminalNodeLeftTuple) requireNonNull(arguments[0]));
      case "clearAgenda" -> agenda.clear(null);
      case "clearAgendaGroup", "clearRuleFlowGroup" -> agenda.clear(group(arguments[0]));
      case "clearActivationGroup" -> agenda.cancelActivationGroup(String.valueOf(arguments[0]));
      default -> {
        return ask(part, method, arguments);
      }
    }
    return null;
  }

  private Object ask(StatefulPart part, Method method, @Nullable Object[] arguments) {
    return switch (method.getName()) {
      // The rules are firing already.
      case "fireAllRules" -> 0;
      case "getAgenda" ->
          view(method.getReturnType(), (name, given) -> ofAgenda(part, name, given));
      case "getSessionClock" ->
          view(SessionClock.class, (name, given) -> part.tx().now().toEpochMilli());
      case "getIdentifier" -> session.getIdentifier();
      case "getFactCount" -> session.getFactCount();
      case "getObjects" ->
          given(
              arguments == null
                  ? session.getObjects()
                  : session.getObjects((ObjectFilter) arguments[0]));
      case "getFactHandles" ->
          given(
              arguments == null
                  ? session.getFactHandles()
                  : session.getFactHandles((ObjectFilter) arguments[0]));
      case "getQueryResults" -> {
        QueryResults results =
            session.getQueryResultsFromRHS((String) arguments[0], (Object[]) arguments[1]);
        results.forEach(
            row -> Stream.of(results.getIdentifiers()).forEach(name -> scope.give(row.get(name))));
        yield results;
      }
      default -> throw unsupported(method.getName());
    };
  }

  /** Oldest first, since Drools' order differs from run to run. */
  private List<Object> given(Collection<?> items) {
    List<Object> sorted = new ArrayList<>(items);
    sorted.sort(
        Comparator.comparingLong(
            item ->
                (item instanceof FactHandle handle ? handle : session.getFactHandle(item))
                    .getId()));
    sorted.forEach(
        item -> scope.give(item instanceof FactHandle handle ? handle.getObject() : item));
    return sorted;
  }

  private @Nullable Object ofAgenda(
      StatefulPart part, String method, @Nullable Object[] arguments) {
    return switch (method) {
      case "getAgendaGroup" ->
          ofGroup(
              AgendaGroup.class,
              arguments[0],
              () -> agenda.clear(group(arguments[0])),
              () -> part.focus(group(arguments[0])));
      case "getRuleFlowGroup" ->
          ofGroup(
              RuleFlowGroup.class, arguments[0], () -> agenda.clear(group(arguments[0])), () -> {});
      case "getActivationGroup" ->
          ofGroup(
              ActivationGroup.class,
              arguments[0],
              () -> agenda.cancelActivationGroup(String.valueOf(arguments[0])),
              () -> {});
      case "getFocusName" -> session.getAgenda().getFocusName();
      case "setFocus" -> {
        part.focus(group(arguments[0]));
        yield true;
      }
      case "clear" -> {
        agenda.clear(null);
        yield null;
      }
      default -> throw unsupported(method);
    };
  }

  private static Object ofGroup(
      Class<?> kind, @Nullable Object name, Runnable clear, Runnable focus) {
    return view(
        kind,
        (method, arguments) -> {
          switch (method) {
            case "clear" -> clear.run();
            case "setFocus" -> focus.run();
            case "getName", "toString" -> {
              return name;
            }
            default -> throw unsupported(method);
          }
          return null;
        });
  }

  /** The name of a group on Drools' agenda. */
  static String group(@Nullable Object name) {
    Coupling coupling = DrlOutline.coupling(String.valueOf(name));
    if (name == null || (coupling != null && coupling != Coupling.DEFERRED)) {
      throw Refusal.error(
          "the group "
              + Text.literal(name)
              + " cannot take the focus, since the transaction decides when it runs");
    }
    return coupling == null && !name.equals("") ? name.toString() : DrlRule.MAIN;
  }

  private static Object view(Class<?> kind, Calls calls) {
    return Proxy.newProxyInstance(
        kind.getClassLoader(),
        new Class<?>[] {kind},
        (proxy, method, arguments) -> calls.call(method.getName(), arguments));
  }

  private static Refusal unsupported(String method) {
    return Refusal.error(
        "'"
            + method
            + "' is not supported in a consequence; "
            + UnsupportedFeature.SESSION.alternative());
  }
}
