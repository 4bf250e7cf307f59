package dev.tenet.internal.parity.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One rule, while {@link RandomRules} gives it its attributes. */
final class RandomRule {
  /** No two rules have the same salience modulo this, and ids stay below {@link #IDS}. */
  private static final int RULES = 32;

  private static final int IDS = 2000;
  private static final int BAND = IDS * IDS * RULES;

  private final int number;
  private final Action action;
  private Condition condition;
  private final List<String> attributes = new ArrayList<>();
  private boolean fixedSalience;

  RandomRule(int number, Action action, Condition condition) {
    this.number = number;
    this.action = action;
    this.condition = condition;
  }

  String name() {
    return "r" + number;
  }

  Action action() {
    return action;
  }

  void add(String attribute) {
    attributes.add(attribute);
  }

  boolean has(String attribute) {
    return attributes.contains(attribute);
  }

  void setCondition(Condition other) {
    condition = other;
  }

  /** Drools evaluates such a rule lazily, and one with a dynamic salience eagerly. */
  void fixSalience() {
    fixedSalience = true;
  }

  boolean hasFixedSalience() {
    return fixedSalience;
  }

  /** What a firing of this rule shows to have occurred. */
  List<String> features() {
    List<String> features = new ArrayList<>();
    features.add(action.name().toLowerCase(Locale.ROOT));
    features.add(steers() ? "accumulate" : condition.name().toLowerCase(Locale.ROOT));
    features.add(fixedSalience ? "fixed salience" : "dynamic salience");
    attributes.forEach(attribute -> features.add(attribute.replaceAll(" .*", "")));
    return features;
  }

  String drl(Dice dice) {
    String matched = fixedSalience ? "" : " + \" \" + $xi";
    if (!fixedSalience && condition.bindsY()) {
      matched += " + \" \" + $yi";
    } else if (!fixedSalience && condition == Condition.ACCUMULATE) {
      matched += " + \" =\" + $n";
    }
    // The two consequences of one match tie, so they trace the same and differ only in effect.
    String named =
        action == Action.NAMED_CONSEQUENCE
            ? "then[other]\n  trace.add(\"%s\"%s);\n  $x.setSeen($x.getSeen() + 100000);\n"
                .formatted(name(), matched)
            : "";
    return "rule %s salience %s %s\nwhen\n  %s\nthen\n  trace.add(\"%s\"%s);\n  %s\n%send\n"
        .formatted(
            name(),
            salience(dice),
            String.join(" ", attributes),
            conditions(dice),
            name(),
            matched,
            action.code(dice, fixedSalience),
            named);
  }

  /** A rule that changes the agenda can have a fixed salience only if it has one match. */
  private boolean steers() {
    return fixedSalience && (action == Action.SET_FOCUS || action == Action.HALT);
  }

  private String salience(Dice dice) {
    if (fixedSalience) {
      // Logical facts come before all that could react to them one by one.
      int band = action == Action.LOGICAL ? 6 : action.isLogical() ? 5 : dice.below(5) - 2;
      return String.valueOf(band * BAND + number);
    }
    return "(%d %s ($xi * %d + %s) * %d)"
        .formatted(
            (dice.below(3) - 1) * BAND + number,
            dice.of("+", "-"),
            IDS,
            condition.bindsY() ? "$yi" : "0",
            RULES);
  }

  private String conditions(Dice dice) {
    if (steers()) {
      return "accumulate(Item(b == %d); $n : count(1); $n %% 2 == 1)".formatted(dice.below(4));
    }
    String type =
        condition == Condition.REFERENCE ? "Part" : dice.of("Part", "Item", "Item", "Job");
    List<String> parts = new ArrayList<>();
    parts.add("$x : %s($xi : id, $xa : a%s)".formatted(type, filter(dice, type)));
    parts.add(condition.code(dice, otherType(dice)));
    if (action.inserts()) {
      parts.add("$k : Clerk()");
    }
    if (action == Action.NAMED_CONSEQUENCE) {
      // Drools keeps a waiting main match when a break begins to apply. A rollback in Tenet ends
      // it.
      parts.add("if " + dice.of("(a > 1) do", "(id % 2 == 0) break") + "[other]");
    }
    parts.remove("");
    return String.join("\n  ", parts);
  }

  private String filter(Dice dice, String type) {
    if (action == Action.DELETE) {
      return ", fuel == 0, b > 1";
    } else if (action == Action.HALT || action == Action.SET_FOCUS) {
      return ", fuel > 0, b == " + dice.below(4);
    }
    String colour = type.equals("Part") ? ", colour == Part.Colour.RED" : "";
    return dice.of("", ", a > 0", ", b < 3", ", b != a", colour)
        + (action.burnsFuel() ? ", fuel > 0" : "");
  }

  /** Marks rest on flags and flags on stated facts, so that no logical fact can undo itself. */
  private String otherType(Dice dice) {
    if (action == Action.LOGICAL || has("auto-focus")) {
      return dice.of("Part", "Shelf", "Item", "Job");
    }
    return action.isLogical()
        ? dice.of("Flag", "Flag", "Item")
        : dice.of("Part", "Shelf", "Item", "Job", "Flag", "Mark");
  }
}
