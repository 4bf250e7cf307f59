package dev.tenet.internal.engine.drl.run;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.drools.base.base.ValueResolver;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.base.rule.ConditionalBranch;
import org.drools.base.rule.GroupElement;
import org.drools.base.rule.NamedConsequence;
import org.drools.base.rule.RuleConditionElement;
import org.drools.base.rule.consequence.Consequence;
import org.drools.core.reteoo.RuleTerminalNode;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.core.rule.consequence.KnowledgeHelper;
import org.jspecify.annotations.Nullable;

/** Stands in for a consequence, so that Drools' firing only picks the match. */
record Picked(Consequence<KnowledgeHelper> own) implements Consequence<KnowledgeHelper> {
  @SuppressWarnings("unchecked") // Drools gives consequences as raw types.
  static void standInFor(RuleImpl rule, List<RuleTerminalNode> ends) {
    rule.setConsequence(new Picked(rule.getConsequence()));
    Set<String> names = new HashSet<>();
    ends.forEach(end -> addNames(end.getSubRule(), names));
    names.remove(RuleImpl.DEFAULT_CONSEQUENCE_NAME);
    names.forEach(
        name -> rule.addNamedConsequence(name, new Picked(own(rule.getNamedConsequence(name)))));
  }

  private static void addNames(@Nullable RuleConditionElement element, Set<String> names) {
    if (element instanceof NamedConsequence named) {
      names.add(named.getConsequenceName());
    } else if (element instanceof ConditionalBranch branch) {
      addNames(branch.getNamedConsequence(), names);
      addNames(branch.getElseBranch(), names);
    } else if (element instanceof GroupElement group) {
      group.getChildren().forEach(child -> addNames(child, names));
    }
  }

  /** A rule that extends another has that one's named consequences. */
  private static Consequence<KnowledgeHelper> own(Consequence<KnowledgeHelper> consequence) {
    return consequence instanceof Picked picked ? picked.own() : consequence;
  }

  /** What a match really runs. */
  @SuppressWarnings("unchecked")
  static Consequence<KnowledgeHelper> consequenceOf(RuleTerminalNodeLeftTuple tuple) {
    return own(tuple.getConsequence());
  }

  @Override
  public String getName() {
    return own.getName();
  }

  @Override
  public void evaluate(KnowledgeHelper helper, ValueResolver resolver) {}
}
