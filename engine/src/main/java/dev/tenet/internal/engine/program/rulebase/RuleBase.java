package dev.tenet.internal.engine.program.rulebase;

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
import java.util.function.Function;
import java.util.function.Predicate;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.model.Index;
import org.drools.model.Rule;
import org.drools.model.Variable;
import org.drools.model.impl.ModelImpl;
import org.drools.model.impl.RuleBuilder;
import org.drools.modelcompiler.KieBaseBuilder;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;

/** The rules of one program as a Drools {@code KieBase}. All are declared before it is shared. */
public final class RuleBase {
  /** The DRL rules, which share the base with the items. */
  public interface Extension {
    KieBase build(ModelImpl items);

    boolean addsRules();

    /** Whether its rules may match any object or take the focus, and so must never meet an item. */
    boolean keepsApart();
  }

  /** Ends the name of the rule that gives the matches of a DRL rule their turn. */
  public static final String MATCH = " (match)";

  /** Ends the name of the rule that runs an action which has waited. */
  public static final String ACTION = " (action)";

  /** The name of the rule that gives the matches on Drools' own agenda their turn. */
  public static final String TURN = "(agenda groups)";

  public static final String IMMEDIATE = "immediate";
  public static final String DEFERRED = "deferred";

  private final String packageName;
  private final List<AgendaRule> rules = new ArrayList<>();

  private @Nullable KieBase base;
  private @Nullable KieBase itemsAlone;
  private @Nullable KieBase ranked;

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

  public Extension extension() {
    return extension;
  }

  public int size() {
    return rules.size();
  }

  /** Whether {@link #itemBase} has DRL rules too. */
  public boolean sharesItemBase() {
    return extension.addsRules() && !extension.keepsApart();
  }

  /** Lets each item of a rule have a salience of its own. */
  public void makeDynamic(AgendaRule rule) {
    dynamic.add(rule);
  }

  /** Built on first use, so that a session that only reads never starts Drools. */
  public synchronized KieBase kieBase() {
    base = base == null ? build(extension::build, dynamic::contains) : base;
    return base;
  }

  /** The base of the sessions in which items fire. */
  public synchronized KieBase itemBase() {
    if (!extension.keepsApart()) {
      return kieBase();
    }
    itemsAlone =
        itemsAlone == null
            ? build(KieBaseBuilder::createKieBaseFromModel, dynamic::contains)
            : itemsAlone;
    return itemsAlone;
  }

  /** The same with every rule dynamic. That is slower, so only {@code prioritize} has it built. */
  public synchronized KieBase rankedBase() {
    ranked = ranked == null ? build(KieBaseBuilder::createKieBaseFromModel, rule -> true) : ranked;
    return ranked;
  }

  private KieBase build(Function<ModelImpl, KieBase> builder, Predicate<AgendaRule> isDynamic) {
    ModelImpl model = new ModelImpl();
    rules.stream()
        .sorted(Comparator.comparing(AgendaRule::tier))
        .forEach(rule -> model.addRule(compile(rule, isDynamic.test(rule))));
    KieBase built = builder.apply(model);
    rules.forEach(
        rule ->
            ((RuleImpl) built.getRule(packageName, rule.name()))
                .setConsequence(SlotFiring.INSTANCE));
    return built;
  }

  private Rule compile(AgendaRule declared, boolean isDynamic) {
    int number = declared.number();
    Variable<Slot> slot = declarationOf(Slot.class);
    RuleBuilder builder = rule(packageName, declared.name());
    return (isDynamic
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
            on(slot).execute(Slot::fire));
  }
}
