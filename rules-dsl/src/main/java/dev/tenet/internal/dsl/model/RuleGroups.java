package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Suggestions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves the names that rule management takes. */
public final class RuleGroups {
  public static final List<String> WORDS = List.of("constraints", "triggers", "all");

  private RuleGroups() {}

  /** The rules that a full name or group word stands for, or null if it is neither. */
  public static @Nullable List<Rule> select(SchemaModel schema, String name) {
    if (WORDS.contains(name)) {
      return schema.rules().stream()
          .filter(rule -> rule.settings().status() != Status.IGNORED && !rule.isTask())
          .filter(
              rule ->
                  name.equals("all")
                      || rule.kind().equals("constraint") == name.equals("constraints"))
          .toList();
    }
    Rule rule = schema.ruleNamed(name);
    return rule == null || rule.isTask() ? null : List.of(rule);
  }

  /**
   * The class that a name such as {@code Actor.minAge} narrows an inherited rule to, if it does.
   */
  public static @Nullable ClassDef impliedClass(SchemaModel schema, String name) {
    Rule rule = schema.ruleNamed(name);
    return rule == null || rule.fullName().equals(name)
        ? null
        : schema.classNamed(name.substring(0, name.indexOf('.')));
  }

  /** What to say about a name that {@link #select} does not know. */
  public static @Nullable String hint(SchemaModel schema, String name) {
    if (name.matches(".*\\.(key|required|unique|restrict)")) {
      return "keys, 'required', attribute-level 'unique' and references cannot be switched off";
    }
    List<String> known = new ArrayList<>(WORDS);
    for (Rule rule : schema.rules()) {
      if (rule.isTask()) {
        if (rule.name().equals(name) || rule.equals(schema.ruleNamed(name))) {
          return "that is a task, which only 'start' and 'cancel' take";
        }
        continue;
      }
      if (rule.name().equals(name)) {
        return "did you mean '" + rule + "'?";
      }
      known.add(rule.fullName());
    }
    return Suggestions.hint(name, known);
  }

  /** Says why {@code for} leaves none of these rules; without a class, for no object at all. */
  public static String whyNotFor(List<Rule> rules, @Nullable ClassDef type) {
    if (rules.size() > 1) {
      return "none of these rules is a rule of " + (type == null ? "a class" : type);
    }
    ClassDef subject = subjectClass(rules.get(0));
    return subject.isRoot()
        ? rules.get(0) + " belongs to the whole schema, so 'for' cannot narrow it"
        : rules.get(0) + " acts on objects of " + subject + ", not of " + type;
  }

  /** What to do about that, if there is anything to say. */
  public static @Nullable String narrowingHint(List<Rule> rules) {
    return rules.stream().anyMatch(rule -> subjectClass(rule).isRoot())
        ? "leave 'for' out, or declare the rule in a class"
        : null;
  }

  /** The class of the objects that a rule acts on; the root class if it has none. */
  public static ClassDef subjectClass(Rule rule) {
    return rule instanceof Reaction reaction
        ? (ClassDef) reaction.body().names().object().type()
        : rule.owner();
  }

  /**
   * Says why these cannot be given a priority, for a class or else the database; null if they can.
   */
  public static @Nullable String whyNoPriority(
      List<Rule> rules, boolean group, @Nullable ClassDef type) {
    if (group) {
      return "'prioritize' takes the names of rules, and no group";
    }
    Rule rule = rules.get(0);
    if (rule.drl() != null) {
      return rule + " is written in DRL, where 'salience' gives its priority";
    }
    return type != null && rule.owner().isRoot()
        ? rule + " belongs to the whole schema, so it has one priority"
        : null;
  }
}
