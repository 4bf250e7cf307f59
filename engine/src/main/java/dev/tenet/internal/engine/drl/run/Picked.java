package dev.tenet.internal.engine.drl.run;

import java.util.List;
import org.drools.base.base.ValueResolver;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.base.rule.consequence.Consequence;
import org.drools.core.reteoo.RuleTerminalNode;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.core.rule.consequence.KnowledgeHelper;

/** Stands in for a consequence, so that Drools' firing only picks the match. */
record Picked(Consequence<KnowledgeHelper> own) implements Consequence<KnowledgeHelper> {
  @SuppressWarnings("unchecked") // Drools gives consequences as raw types.
  static void standInFor(RuleImpl rule, List<RuleTerminalNode> ends) {
    rule.setConsequence(new Picked(rule.getConsequence()));
    ends.stream()
        .map(RuleTerminalNode::getConsequenceName)
        .filter(name -> !name.equals(RuleImpl.DEFAULT_CONSEQUENCE_NAME))
        .distinct()
        .forEach(
            name -> rule.addNamedConsequence(name, new Picked(rule.getNamedConsequence(name))));
  }

  /** What a match really runs. */
  @SuppressWarnings("unchecked")
  static Consequence<KnowledgeHelper> consequenceOf(RuleTerminalNodeLeftTuple tuple) {
    return tuple.getConsequence() instanceof Picked picked ? picked.own() : tuple.getConsequence();
  }

  @Override
  public String getName() {
    return own.getName();
  }

  @Override
  public void evaluate(KnowledgeHelper helper, ValueResolver resolver) {}
}
