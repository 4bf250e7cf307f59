package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.internal.engine.simulation.Dice;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;

/** Makes random plans and rules. */
final class Planner {
  private static final List<Rule.Coupling> COUPLINGS = List.of(Rule.Coupling.values());

  private final Dice dice;

  /**
   * Whether the clock may leap years ahead, which a rule with {@code missed: all} could not bear.
   */
  final boolean leaps;

  private int lastId;

  Planner(Dice dice) {
    this.dice = dice;
    leaps = dice.oneIn(2);
  }

  Plan plan(boolean withDrl) {
    Plan plan = new Plan();
    for (Kind kind : Kind.values()) {
      plan.names.put(kind, kind.name().charAt(0) + PlanText.word(kind).substring(1));
    }
    for (Attribute attribute : Attribute.values()) {
      plan.names.put(attribute, PlanText.word(attribute));
    }
    plan.tags.addAll(List.of("red", "green", "blue", "grey"));
    plan.parts.addAll(List.of("x", "y", "z"));
    plan.zone = zone();
    for (int i = 1 + dice.below(2); i > 0; i--) {
      plan.add(constraint(), owner());
    }
    for (int i = 3 + dice.below(5); i > 0; i--) {
      plan.add(reaction(), owner());
    }
    for (int i = 0; withDrl && i < 5; i++) {
      plan.add(drl(i), dice.pick(List.of(Kind.BASE, Kind.DOC, Kind.BILL)));
    }
    return plan;
  }

  ZoneId zone() {
    return ZoneId.of(
        dice.of("UTC", "Europe/Oslo", "America/New_York", "Asia/Kolkata", "Pacific/Auckland"));
  }

  Kind owner() {
    return dice.pick(List.of(Kind.BASE, Kind.DOC, Kind.DOC, Kind.BILL, Kind.BILL, Kind.MEMO));
  }

  private Attribute number() {
    return dice.pick(List.of(Attribute.A, Attribute.B));
  }

  private Rule constraint() {
    Rule rule = new Rule(++lastId, Rule.Sort.CONSTRAINT);
    rule.tested = number();
    rule.bound = 3L + dice.below(2);
    rule.evaluate = dice.oneIn(3) ? Rule.Coupling.DEFERRED : Rule.Coupling.IMMEDIATE;
    return rule;
  }

  Rule reaction() {
    Rule rule = new Rule(++lastId, dice.oneIn(3) ? Rule.Sort.TRIGGER : Rule.Sort.RULE);
    switch (dice.below(9)) {
      case 0 -> rule.on = single();
      case 1, 2, 3 -> {
        rule.windowMinutes = dice.oneIn(3) ? 0 : dice.pick(List.of(10, 90, 3000));
        rule.on = joined(2, rule.windowMinutes == 0);
      }
      case 4, 5 -> rule.timing = new Timing.At(dice.pick(List.of(Attribute.MOMENT, Attribute.DAY)));
      case 6, 7 -> {
        rule.missed =
            dice.pick(
                leaps
                    ? List.of(Rule.Missed.LATEST, Rule.Missed.SKIP)
                    : List.of(Rule.Missed.values()));
        rule.timing =
            dice.oneIn(2)
                ? new Timing.Every(
                    dice.pick(
                        rule.missed == Rule.Missed.ALL
                            ? List.of(360, 1440)
                            : List.of(15, 100, 1440)))
                : new Timing.Cron(
                    LocalTime.of(5 + dice.below(19), 30 * dice.below(2)),
                    dice.oneIn(4) ? DayOfWeek.of(1 + dice.below(7)) : null);
      }
      default -> {}
    }
    if (rule.followsCondition() || dice.oneIn(4)) {
      rule.tested = number();
      rule.bound = dice.below(3);
    }
    int evaluate =
        rule.timing != null ? 2 : dice.oneIn(2) ? 0 : dice.below(rule.on == null ? 2 : 3);
    rule.evaluate = COUPLINGS.get(evaluate);
    rule.run = COUPLINGS.get(Math.max(evaluate, dice.below(3)));
    rule.aborts = dice.oneIn(3);
    if (rule.sort == Rule.Sort.TRIGGER) {
      rule.auto = dice.oneIn(2);
      rule.perpetual = !dice.oneIn(3);
      rule.withinMinutes = rule.timing == null && dice.oneIn(2) ? dice.pick(List.of(10, 200)) : 0;
    }
    if (rule.run == Rule.Coupling.SEPARATE) {
      rule.retries = dice.below(4);
      rule.retryMinutes = dice.pick(List.of(1, 5, 60));
      rule.compensates = dice.oneIn(2);
    }
    return rule;
  }

  private Pattern single() {
    return dice.oneIn(2)
        ? new Pattern.Single(number(), null, 0)
        : new Pattern.Single(null, dice.of("ping", "pong"), dice.below(2));
  }

  private Pattern joined(int depth, boolean mayNegate) {
    String word = dice.of("then", "then", "and", "or");
    Pattern left = depth > 1 && dice.oneIn(3) ? joined(depth - 1, mayNegate) : single();
    Pattern right = depth > 1 && dice.oneIn(3) ? joined(depth - 1, mayNegate) : single();
    return new Pattern.Joined(
        left,
        word,
        mayNegate && !word.equals("or") && dice.oneIn(3) ? new Pattern.Not(right) : right);
  }

  /** Compiling is slow, so a schema that has DRL has every form of it. */
  private Rule drl(int form) {
    Rule rule = new Rule(++lastId, form == 0 ? Rule.Sort.CONSTRAINT : Rule.Sort.RULE);
    rule.drl = true;
    rule.divides = form == 1;
    rule.tested = rule.divides ? Attribute.C : form == 2 ? Attribute.A : number();
    rule.bound = form == 0 ? 4 : dice.below(3);
    rule.partner = form == 2 ? Kind.MEMO : null;
    rule.run = COUPLINGS.get(dice.below(form == 0 ? 2 : 3));
    rule.evaluate = rule.run == Rule.Coupling.IMMEDIATE ? rule.run : Rule.Coupling.DEFERRED;
    return rule;
  }
}
