package dev.tenet.internal.parity.random;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.parity.random.facts.Clerk;
import dev.tenet.internal.parity.random.facts.Flag;
import dev.tenet.internal.parity.random.facts.Part;
import dev.tenet.internal.parity.random.facts.Shelf;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A rule set with every action and condition. It ends, and does not depend on the order of ties.
 */
record RandomRules(List<RandomRule> rules, String drl) {
  static final List<String> CLASSES =
      Stream.of(Part.class, Shelf.class, Flag.class, Clerk.class).map(Class::getName).toList();

  private static final String HEADER =
      """
      package generated;
      import dev.tenet.internal.parity.random.facts.*;
      global dev.tenet.internal.parity.random.Trace trace;
      declare Job id : int  a : int  b : int  fuel : int  seen : int end
      declare Mark id : int @key  a : int @key end
      """;

  /**
   * If {@code strict}, little is left for Drools to evaluate when it stops firing: no rule halts,
   * and the lazy ones are in the main group.
   */
  static RandomRules of(Dice dice, boolean strict) {
    List<Action> actions = new ArrayList<>(List.of(Action.values()));
    actions.addAll(List.of(Action.MODIFY, Action.MODIFY, Action.MODIFY, Action.UPDATE));
    actions.addAll(List.of(Action.LOGICAL, Action.SILENT_SETTER));
    if (strict) {
      actions.remove(Action.HALT);
    }
    List<Condition> conditions = dice.shuffled(List.of(Condition.values()));
    List<RandomRule> rules = new ArrayList<>();
    for (Action action : dice.shuffled(actions)) {
      RandomRule rule =
          new RandomRule(rules.size(), action, conditions.get(rules.size() % conditions.size()));
      if (action.canTie() && dice.oneIn(2)) {
        rule.fixSalience();
      }
      if (action == Action.NAMED_CONSEQUENCE) {
        // Its branch comes last, where Drools can compute the salience, and tests a pattern.
        rule.setCondition(dice.oneIn(2) ? Condition.ALONE : Condition.JOIN);
      }
      rules.add(rule);
    }
    addAttributes(rules, dice, strict);
    return new RandomRules(
        rules, rules.stream().map(rule -> rule.drl(dice)).collect(joining("\n", HEADER, "")));
  }

  private static void addAttributes(List<RandomRule> rules, Dice dice, boolean strict) {
    List<RandomRule> looping =
        dice.shuffled(rules.stream().filter(rule -> rule.action().burnsFuel()).toList());
    looping.get(0).add("no-loop");
    // Drools 10.2 crashes later if the change of such a rule gives it a new match.
    looping.get(0).setCondition(dice.oneIn(2) ? Condition.ALONE : Condition.REFERENCE);
    looping.get(1).add("lock-on-active");
    List<RandomRule> eager = rules.stream().filter(rule -> !rule.hasFixedSalience()).toList();
    // Beyond one pattern, Drools lets some matches escape their activation group, and gives an
    // auto-focus its effect only when the present group is empty. Tenet does neither. The two also
    // differ on whether an update gives the focus to a rule that has lock-on-active.
    List<RandomRule> simple =
        dice.shuffled(eager).stream()
            .filter(rule -> !rule.action().inserts() && rule.action() != Action.NAMED_CONSEQUENCE)
            .filter(rule -> !rule.has("lock-on-active"))
            .limit(3)
            .toList();
    simple.forEach(rule -> rule.setCondition(Condition.ALONE));
    simple.subList(0, 2).forEach(rule -> rule.add("activation-group \"one\""));
    // With two, the order in which Drools evaluates them would decide which is on top.
    RandomRule focusing = simple.get(1 + dice.below(2));
    focusing.add("auto-focus");
    List<String> groups =
        dice.shuffled(
            List.of("agenda-group \"g1\"", "agenda-group \"g2\"", "ruleflow-group \"g3\""));
    int grouped = 0;
    for (RandomRule rule : rules) {
      // Tenet refuses the focus for a group that no rule has.
      boolean needed = rule.equals(focusing) || eager.subList(0, groups.size()).contains(rule);
      if (needed || (dice.oneIn(2) && !(strict && rule.hasFixedSalience()))) {
        rule.add(groups.get(grouped++ % groups.size()));
      }
    }
  }
}
