package dev.tenet.internal.engine.program.rulebase;

import org.drools.base.base.ValueResolver;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.base.rule.consequence.Consequence;
import org.drools.core.rule.consequence.KnowledgeHelper;

/**
 * The consequence of every item's rule. For sessions that take no locks, Drools' own consequence
 * keeps its arguments in one array of the base, so databases on two threads would fire each other's
 * items.
 */
enum SlotFiring implements Consequence<KnowledgeHelper> {
  INSTANCE;

  @Override
  public String getName() {
    return RuleImpl.DEFAULT_CONSEQUENCE_NAME;
  }

  @Override
  public void evaluate(KnowledgeHelper helper, ValueResolver values) {
    ((Slot) helper.getTuple().getFactHandle().getObject()).fire();
  }
}
