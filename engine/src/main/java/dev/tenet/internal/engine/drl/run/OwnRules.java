package dev.tenet.internal.engine.drl.run;

import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.engine.drl.compile.DrlOutline;
import dev.tenet.internal.engine.drl.compile.UnsupportedFeature;
import java.util.List;
import java.util.Set;
import org.drools.base.base.ClassObjectType;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.core.impl.InternalRuleBase;
import org.kie.api.KieBase;

/**
 * Lists the rules of the application's own bases, and refuses those that could not keep the
 * promises.
 */
public final class OwnRules {
  private static final Span NOWHERE = new SourceFile("the application's KieBase", "").span(0, 0);

  private OwnRules() {}

  public static List<DrlRule> outline(KieSetup setup, Problems problems) {
    return setup.bases().stream()
        .flatMap(base -> base.getKiePackages().stream())
        .flatMap(each -> each.getRules().stream())
        .map(RuleImpl.class::cast)
        .filter(rule -> !rule.isQuery())
        .map(rule -> outline(rule, problems))
        .toList();
  }

  private static DrlRule outline(RuleImpl rule, Problems problems) {
    UnsupportedFeature feature =
        rule.getTimer() != null || rule.hasCalendars()
            ? UnsupportedFeature.TIMER
            : rule.getDateEffective() != null || rule.getDateExpires() != null
                ? UnsupportedFeature.DATES
                : rule.isLockOnActive() || rule.hasNamedConsequences()
                    ? UnsupportedFeature.IN_OWN_BASE
                    : null;
    if (feature != null) {
      problems.add(NOWHERE, rule.getName() + ": " + feature.reason(), feature.alternative());
    }
    Coupling coupling = DrlOutline.coupling(rule.getAgendaGroup());
    if (coupling == null || coupling == Coupling.SEPARATE) {
      problems.add(
          NOWHERE,
          rule.getName()
              + ": the group must be \"immediate\" or \"deferred\", but is \""
              + rule.getAgendaGroup()
              + "\"",
          "its matches would have to be stored with the rule, so list its file under 'drl' in the schema");
    }
    return new DrlRule(
        rule.getName(),
        NOWHERE,
        coupling == Coupling.IMMEDIATE ? coupling : Coupling.DEFERRED,
        rule.getSalience().isDynamic() ? 0 : rule.getSalienceValue(),
        rule.getSalience().isDynamic(),
        rule.getMetaData().keySet().stream().anyMatch(DrlOutline.CONSTRAINT::equalsIgnoreCase),
        true,
        "",
        false,
        null);
  }

  /**
   * Beside stateful DRL, a rule that names no group would wait on Drools' agenda, and so be stored.
   */
  static void checkGroups(KieBase base, Problems problems) {
    base.getKiePackages().stream()
        .flatMap(each -> each.getRules().stream())
        .map(RuleImpl.class::cast)
        .filter(rule -> !rule.isQuery() && !DroolsAgenda.isHandedOver(rule))
        .forEach(
            rule ->
                problems.add(
                    NOWHERE,
                    rule.getName()
                        + ": beside DRL with Java classes or agenda groups, it must name its group",
                    "give it the group \"deferred\", or list its file under 'drl' in the schema"));
  }

  /** Their patterns must be on the very classes that facts have. */
  static void checkPatterns(KieBase base, Set<Class<?>> factTypes, Problems problems) {
    if (base.getEntryPointIds().size() > 1) {
      problems.add(
          NOWHERE, UnsupportedFeature.STREAM.reason(), UnsupportedFeature.STREAM.alternative());
    }
    for (Class<?> type : patternTypes(base)) {
      if (!factTypes.contains(type) && !type.getName().startsWith("org.drools.")) {
        boolean stale = TypedEntity.class.isAssignableFrom(type);
        problems.add(
            NOWHERE,
            "a rule matches on "
                + type.getName()
                + (stale
                    ? ", which was generated from another schema or in the full style"
                    : ", but " + UnsupportedFeature.FOREIGN_FACT.reason()),
            stale
                ? "generate the typed Java again, in the plain style"
                : "list the class under 'java' and the rule's file under 'drl', or match on the generated interfaces");
      }
    }
  }

  static List<Class<?>> patternTypes(KieBase base) {
    return ((InternalRuleBase) base)
        .getRete().getObjectTypeNodes().stream()
            .filter(node -> node.getObjectSinkPropagator().size() > 0)
            .map(node -> node.getObjectType())
            .filter(ClassObjectType.class::isInstance)
            .<Class<?>>map(type -> ((ClassObjectType) type).getClassType())
            .toList();
  }
}
