package dev.tenet.internal.engine.drl.run;

import dev.tenet.TypedEntity;
import dev.tenet.internal.engine.drl.compile.UnsupportedFeature;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.base.reteoo.PropertySpecificUtil;
import org.drools.core.common.DefaultFactHandle;
import org.drools.core.common.InternalWorkingMemoryEntryPoint;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.core.rule.consequence.KnowledgeHelper;
import org.drools.kiesession.entrypoints.NamedEntryPoint;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.drools.util.bitmask.BitMask;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.EntryPoint;
import org.kie.api.runtime.rule.FactHandle;
import org.kie.internal.runtime.StatefulKnowledgeSession;

/**
 * What a consequence has as {@code drools} and {@code kcontext}, and as the session behind them.
 * Drools has several wide interfaces for this, of which rules use these few methods.
 */
final class RuleContext implements InvocationHandler {
  /** A consequence that runs. A separate action has no match, and plain DRL no {@code part}. */
  record Running(
      RuleImpl rule,
      @Nullable RuleTerminalNodeLeftTuple match,
      @Nullable StatefulPart part,
      List<Instance> supported) {}

  private final FactScope scope;
  private final StatefulKnowledgeSessionImpl session;
  private final SessionCalls sessionCalls;
  private final Map<Class<?>, Object> views = new HashMap<>();
  private @Nullable Running running;

  RuleContext(FactScope scope, StatefulKnowledgeSessionImpl session, DroolsAgenda agenda) {
    this.scope = scope;
    this.session = session;
    this.sessionCalls = new SessionCalls(scope, session, agenda);
  }

  /** Gives the one that was running, around it. */
  @Nullable Running enter(@Nullable Running next) {
    Running outer = running;
    running = next;
    return outer;
  }

  <T> T as(Class<T> kind) {
    return kind.cast(
        views.computeIfAbsent(
            kind,
            same -> Proxy.newProxyInstance(kind.getClassLoader(), new Class<?>[] {kind}, this)));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, @Nullable Object[] arguments) {
    String name = method.getName();
    if (name.equals("getRuleSessionConfiguration")) {
      return session.getRuleSessionConfiguration();
    }
    Running now = running;
    if (now == null) {
      throw new IllegalStateException(
          "'drools' and its session can be used only while their rule runs");
    }
    return switch (name) {
      case "setActivation", "reset" -> null;
      case "insert" -> insert(now, arguments[0], false);
      case "insertLogical", "logicalInsert" ->
          insert(now, arguments[0] instanceof EntryPoint ? arguments[1] : arguments[0], true);
      case "update" -> update(now, arguments);
      case "delete", "retract" -> delete(now, fact(arguments[0]));
      case "getFactHandle" -> handle(now, fact(arguments[0]));
      case "getObject" -> fact(arguments[0]);
      case "getRule" -> now.rule();
      case "getMatch", "getActivation", "getTuple" -> match(now);
      case "getRequiredDeclarations" -> match(now).getTerminalNode().getRequiredDeclarations();
      case "getDeclaration" ->
          match(now).getTerminalNode().getSubRule().getOuterDeclarations().get(arguments[0]);
      case "getContext" -> arguments[0] == KnowledgeHelper.class ? as(KnowledgeHelper.class) : null;
      case "getDefaultEntryPoint" -> as(InternalWorkingMemoryEntryPoint.class);
      case "getGlobal" -> session.getGlobal((String) arguments[0]);
      case "getKnowledgeBase", "getKieBase" -> session.getKnowledgeBase();
      case "getKieRuntime", "getKnowledgeRuntime", "getRuntime" ->
          as(StatefulKnowledgeSession.class);
      case "getWorkingMemory" -> as(org.drools.core.WorkingMemory.class);
      case "toString" -> now.rule().getName();
      case "hashCode" -> System.identityHashCode(proxy);
      case "equals" -> proxy == arguments[0];
      default -> sessionCalls.call(stateful(now, UnsupportedFeature.SESSION), method, arguments);
    };
  }

  private static RuleTerminalNodeLeftTuple match(Running now) {
    if (now.match() == null) {
      throw Refusal.error("a separate action has its variables, but no longer its match");
    }
    return now.match();
  }

  private static StatefulPart stateful(Running now, UnsupportedFeature otherwise) {
    if (now.part() == null) {
      throw otherwise.refusal();
    }
    return now.part();
  }

  private static @Nullable Object fact(@Nullable Object given) {
    return given instanceof FactHandle handle ? handle.getObject() : given;
  }

  private @Nullable FactHandle insert(Running now, @Nullable Object fact, boolean logical) {
    if (logical && now.match() == null) {
      throw UnsupportedFeature.LOGICAL.refusal();
    }
    if (now.part() != null && (fact == null || (logical && !match(now).isMatched()))) {
      return null;
    }
    if (fact == null || fact instanceof TypedEntity) {
      Instance object = typed(fact);
      if (logical) {
        StatefulPart part = stateful(now, UnsupportedFeature.SESSION);
        // An object of YAML is a fact from its creation on. One that is there already stays stated.
        if (scope.isMadeByTheConsequence(object)) {
          part.parts().makeLogical(object);
        }
        now.supported().add(object);
      }
      return new DefaultFactHandle(object.id(), fact);
    }
    Twin twin = stateful(now, UnsupportedFeature.FOREIGN_FACT).writer().insert(fact, logical);
    if (logical) {
      now.supported().add(twin.object);
    }
    return twin.handle;
  }

  /** The setters of a YAML class have already told the rules. */
  private @Nullable Object update(Running now, @Nullable Object[] arguments) {
    Object fact = fact(arguments[0]);
    if (now.part() == null || fact instanceof TypedEntity) {
      return null;
    }
    TwinWriter writer = now.part().writer();
    Twin twin = twin(now, fact);
    Object second = arguments.length > 1 ? arguments[1] : null;
    Object last = arguments[arguments.length - 1];
    if (second instanceof BitMask mask) {
      writer.update(twin, mask, last instanceof Class<?> type ? type : Object.class);
    } else if (arguments[0] instanceof FactHandle && second != null && second != twin.instance) {
      writer.delete(twin);
      writer.insert(second, false);
    } else if (last instanceof String[] properties && properties.length > 0) {
      writer.update(
          twin,
          NamedEntryPoint.calculateUpdateBitMask(
              session.getKnowledgeBase(), twin.instance, properties),
          twin.instance.getClass());
    } else {
      writer.update(twin, PropertySpecificUtil.allSetButTraitBitMask(), Object.class);
    }
    return null;
  }

  private @Nullable Object delete(Running now, @Nullable Object fact) {
    if (fact == null || fact instanceof TypedEntity) {
      Instance object = typed(fact);
      scope.act(machine -> machine.delete(List.of(object)));
    } else {
      stateful(now, UnsupportedFeature.FOREIGN_FACT).writer().delete(twin(now, fact));
    }
    return null;
  }

  private @Nullable FactHandle handle(Running now, @Nullable Object fact) {
    if (fact == null || fact instanceof TypedEntity) {
      return new DefaultFactHandle(typed(fact).id(), fact);
    }
    Twin twin = stateful(now, UnsupportedFeature.FOREIGN_FACT).writer().find(fact);
    return twin == null ? null : twin.handle;
  }

  /** One that has just been deleted may be deleted again, as in Drools. */
  private Twin twin(Running now, @Nullable Object fact) {
    TwinWriter writer = stateful(now, UnsupportedFeature.FOREIGN_FACT).writer();
    Twin twin = fact == null ? null : writer.find(fact);
    twin = twin != null || fact == null ? twin : writer.twins().ofInstance(fact);
    if (twin == null) {
      throw Refusal.error("only a fact can be updated or deleted, and this has not been inserted");
    }
    return twin;
  }

  private Instance typed(@Nullable Object fact) {
    Instance object = fact == null ? null : scope.object(fact);
    if (object == null) {
      throw fact == null
          ? Refusal.error("null is not a fact")
          : UnsupportedFeature.FOREIGN_FACT.refusal();
    }
    return object;
  }
}
