package dev.tenet.internal.engine.drl.run;

import java.util.List;
import org.drools.base.definitions.InternalKnowledgePackage;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.base.rule.GroupElement;
import org.drools.core.impl.RuleBaseFactory;
import org.drools.kiesession.rulebase.InternalKnowledgeBase;
import org.drools.kiesession.rulebase.KnowledgeBaseFactory;
import org.drools.model.Model;
import org.drools.modelcompiler.KiePackagesBuilder;
import org.kie.api.KieBaseConfiguration;
import org.kie.internal.conf.ShareBetaNodesOption;

/**
 * Builds a base in which rules share no joins, since Drools 10.2 loses track of matches in shared
 * ones. The branches of a query must share their first node, or only one of them would run.
 */
final class RuleNetwork {
  private RuleNetwork() {}

  static InternalKnowledgeBase build(List<Model> models, ClassLoader loader) {
    KieBaseConfiguration configuration =
        RuleBaseFactory.newKnowledgeBaseConfiguration(null, loader);
    KiePackagesBuilder builder = new KiePackagesBuilder(configuration);
    models.forEach(builder::addModel);
    List<InternalKnowledgePackage> packages =
        builder.build().getKiePackages().stream()
            .map(InternalKnowledgePackage.class::cast)
            .toList();
    List<RuleImpl> all =
        packages.stream()
            .flatMap(each -> each.getRules().stream())
            .map(RuleImpl.class::cast)
            .toList();
    boolean branches = all.stream().anyMatch(rule -> rule.isQuery() && hasBranches(rule.getLhs()));
    List<RuleImpl> later =
        branches ? all.stream().filter(rule -> !rule.isQuery()).toList() : List.of();
    for (InternalKnowledgePackage each : packages) {
      later.stream()
          .filter(rule -> rule.getPackageName().equals(each.getName()))
          .forEach(each::removeRule);
    }
    configuration.setOption(branches ? ShareBetaNodesOption.YES : ShareBetaNodesOption.NO);
    InternalKnowledgeBase base =
        KnowledgeBaseFactory.newKnowledgeBase("defaultkiebase", configuration);
    base.addPackages(packages);
    if (branches) {
      configuration.setOption(ShareBetaNodesOption.NO);
      for (RuleImpl rule : later) {
        // Adding it to a package numbers it afresh, and that number breaks ties.
        int order = rule.getLoadOrder();
        base.getPackage(rule.getPackageName()).addRule(rule);
        rule.setLoadOrder(order);
      }
      base.addRules(later);
    }
    return base;
  }

  private static boolean hasBranches(GroupElement conditions) {
    return conditions.isOr()
        || conditions.getChildren().stream()
            .anyMatch(child -> child instanceof GroupElement group && hasBranches(group));
  }
}
