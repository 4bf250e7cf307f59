package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.internal.engine.simulation.Dice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes random changes to a plan. */
final class Mutator {
  private final Dice dice;
  private final Planner planner;
  private int serial;

  Mutator(Dice dice, Planner planner) {
    this.dice = dice;
    this.planner = planner;
  }

  /** One change that keeps the version, or up to four that each raise it. */
  List<Mutation> chain(Plan stored) {
    if (dice.oneIn(2)) {
      return List.of(next(stored, false));
    }
    List<Mutation> chain = new ArrayList<>();
    Plan last = stored;
    for (int left = 1 + dice.below(4); left > 0; left--) {
      Mutation step = next(last, true);
      step.plan().previous = chain.isEmpty() && dice.oneIn(2) ? null : last;
      step.plan().version += step.plan().previous == null ? 1 : 1 + dice.below(2);
      chain.add(step);
      last = step.plan();
    }
    // Its own past is of no use any more.
    stored.previous = null;
    return chain;
  }

  private Mutation next(Plan old, boolean rises) {
    return Dice.insist(
        () -> {
          Plan plan = old.copy();
          if (dice.oneIn(2)) {
            plan.formerNames.clear();
          }
          serial++;
          String label = rises && dice.oneIn(3) ? migrate(plan) : change(plan);
          if (label != null && rises) {
            Migration given = plan.migration;
            plan.migration =
                new Migration(
                    given.spareFrom(),
                    given.renamedTags(),
                    given.drops(),
                    dice.oneIn(2) ? 0 : serial);
          }
          return label == null ? null : new Mutation(label, plan);
        });
  }

  private String migrate(Plan plan) {
    int tag = dice.below(plan.tags.size());
    String old = plan.tags.get(tag);
    switch (dice.below(3)) {
      case 0 -> {
        plan.names.putIfAbsent(Attribute.SPARE, "v" + serial);
        plan.formerNames.remove(Attribute.SPARE);
        plan.migration = new Migration(plan.name(Attribute.B), Map.of(), List.of(), 0);
        return "set the spare attribute";
      }
      case 1 -> {
        plan.tags.set(tag, "tag" + serial);
        plan.migration = new Migration(null, Map.of(old, "tag" + serial), List.of(), 0);
        return "rename the tag " + old;
      }
      default -> {
        boolean ofTag = dice.oneIn(2);
        String label = dropOne(ofTag ? plan.tags : plan.parts);
        plan.migration =
            label == null
                ? Migration.NONE
                : new Migration(
                    null,
                    Map.of(),
                    List.of((ofTag ? "Tag." : "Spot.") + label.substring("drop ".length())),
                    0);
        return label == null ? null : label + ", as foreseen";
      }
    }
  }

  /** Null if the change that came up does not fit this plan. */
  private String change(Plan plan) {
    Plan.Declared declared =
        dice.pick(plan.declarations().stream().filter(each -> !each.rule().drl).toList());
    Rule rule = declared.rule();
    return switch (dice.below(17)) {
      case 0, 1 -> override(plan, rule);
      case 2, 3 -> removeOverride(plan, declared);
      case 4 -> moveUp(plan, declared);
      case 5 -> rule.sort == Rule.Sort.CONSTRAINT ? null : rename(plan, rule, "s" + serial);
      case 6 -> rename(plan, dice.pick(plan.attributes()), "v" + serial);
      case 7 -> rename(plan, dice.pick(List.of(Kind.values())), "Class" + serial);
      case 8 -> dice.oneIn(2) ? renameOntoAttribute(plan) : renameOntoRule(plan, declared);
      case 9 -> {
        plan.zone = planner.zone();
        yield "move to the zone " + plan.zone;
      }
      case 10 -> dropOne(dice.oneIn(2) ? plan.tags : plan.parts);
      case 11 -> {
        plan.versions.put(declared, serial);
        yield "change the action of " + plan.fullName(declared);
      }
      case 12 -> removeRule(plan, rule);
      case 13 -> {
        plan.extras.add("Extra" + serial);
        plan.tags.add(dice.below(plan.tags.size() + 1), "tag" + serial);
        plan.names.putIfAbsent(Attribute.SPARE, "v" + serial);
        plan.formerNames.remove(Attribute.SPARE);
        yield "add a class, an enum value and perhaps an attribute";
      }
      case 14, 15 -> {
        plan.add(planner.reaction(), planner.owner());
        yield "add a rule";
      }
      default -> addUnrelated(plan);
    };
  }

  private static String removeRule(Plan plan, Rule rule) {
    plan.rules.remove(rule);
    plan.versions.keySet().removeIf(each -> each.rule() == rule);
    return plan.rules.stream().allMatch(other -> other.drl)
        ? null
        : "remove " + plan.names.remove(rule);
  }

  private String override(Plan plan, Rule rule) {
    Plan.Declared override = new Plan.Declared(rule, dice.pick(Kind.concrete()));
    return plan.inForce(rule, override.owner()) == null
            || plan.versions.putIfAbsent(override, serial) != null
        ? null
        : "override as " + plan.fullName(override);
  }

  private static String removeOverride(Plan plan, Plan.Declared declared) {
    plan.versions.remove(declared);
    return plan.inForce(declared.rule(), declared.owner()) == null
        ? null
        : "remove the override " + plan.fullName(declared);
  }

  private static String moveUp(Plan plan, Plan.Declared declared) {
    Kind parent = declared.owner().parent();
    if (parent == null || plan.inForce(declared.rule(), parent) != null) {
      return null;
    }
    plan.versions.put(new Plan.Declared(declared.rule(), parent), plan.versions.remove(declared));
    return "move " + plan.fullName(declared) + " to its parent";
  }

  private static String rename(Plan plan, Object part, String name) {
    plan.formerNames.put(part, plan.names.put(part, name));
    return "rename " + plan.formerNames.get(part) + " to " + name;
  }

  /** Either takes the name of an attribute that is dropped, or leaves its own to a new one. */
  private String renameOntoAttribute(Plan plan) {
    plan.formerNames.clear();
    Attribute attribute =
        dice.pick(plan.attributes().stream().filter(each -> each != Attribute.SPARE).toList());
    String spare = plan.names.remove(Attribute.SPARE);
    if (spare == null) {
      plan.names.put(Attribute.SPARE, plan.name(attribute));
    }
    return rename(plan, attribute, spare == null ? "v" + serial : spare)
        + (spare == null ? ", and use its name again" : ", which is dropped");
  }

  private String renameOntoRule(Plan plan, Plan.Declared kept) {
    Plan.Declared dropped = dice.pick(plan.declarations());
    Rule rule = dropped.rule();
    if (rule == kept.rule()
        || rule.drl
        || rule.sort == Rule.Sort.CONSTRAINT
        || kept.rule().sort == Rule.Sort.CONSTRAINT) {
      return null;
    }
    plan.formerNames.clear();
    plan.rules.remove(rule);
    plan.versions.keySet().removeIf(each -> each.rule() == rule);
    return rename(plan, kept.rule(), plan.names.remove(rule)) + ", which is dropped";
  }

  private String dropOne(List<String> words) {
    return words.size() == 1 ? null : "drop " + words.remove(dice.below(words.size()));
  }

  private String addUnrelated(Plan plan) {
    plan.extras.add("Extra" + serial);
    plan.tags.add(dice.below(plan.tags.size() + 1), "tag" + serial);
    plan.parts.add(dice.below(plan.parts.size() + 1), "part" + serial);
    return "add a class, an enum value and a part";
  }
}
