package dev.tenet.internal.engine.simulation.workflow;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One version of a schema: what its parts are called, and where its rules are declared. */
final class Plan {
  /** A rule as one class declares or overrides it. */
  record Declared(Rule rule, Kind owner) {}

  /** Of each {@link Kind}, {@link Attribute} and {@link Rule} that the schema has. */
  final Map<Object, String> names = new LinkedHashMap<>();

  final Map<Object, String> formerNames = new HashMap<>();

  /** The number that each declaration puts in its messages. */
  final Map<Declared, Integer> versions = new LinkedHashMap<>();

  final List<Rule> rules = new ArrayList<>();
  final List<String> tags = new ArrayList<>();
  final List<String> parts = new ArrayList<>();

  /** Classes that nothing uses. */
  final List<String> extras = new ArrayList<>();

  ZoneId zone;
  long version;

  /** Null unless its text names the version before. */
  Plan previous;

  Migration migration = Migration.NONE;

  /** The copy has no {@code previous} and no {@code migrate}. */
  Plan copy() {
    Plan copy = new Plan();
    copy.names.putAll(names);
    copy.formerNames.putAll(formerNames);
    copy.versions.putAll(versions);
    copy.rules.addAll(rules);
    copy.tags.addAll(tags);
    copy.parts.addAll(parts);
    copy.extras.addAll(extras);
    copy.zone = zone;
    copy.version = version;
    return copy;
  }

  void add(Rule rule, Kind owner) {
    rules.add(rule);
    names.put(rule, "r" + rule.id);
    versions.put(new Declared(rule, owner), 0);
  }

  String name(Object part) {
    return names.get(part);
  }

  String fullName(Declared declared) {
    return (declared.rule().drl ? "" : name(declared.owner()) + ".") + name(declared.rule());
  }

  String fullName(Rule rule, Kind kind) {
    return fullName(inForce(rule, kind));
  }

  /** Null if the class does not have the rule. */
  Declared inForce(Rule rule, Kind kind) {
    for (Kind owner = kind; owner != null; owner = owner.parent()) {
      Declared declared = new Declared(rule, owner);
      if (versions.containsKey(declared)) {
        return declared;
      }
    }
    return null;
  }

  List<Rule> rulesOf(Kind kind) {
    return rules.stream().filter(rule -> inForce(rule, kind) != null).toList();
  }

  List<Declared> declarations() {
    return List.copyOf(versions.keySet());
  }

  List<Attribute> attributes() {
    return Stream.of(Attribute.values()).filter(names::containsKey).toList();
  }

  boolean hasDrl() {
    return rules.stream().anyMatch(rule -> rule.drl);
  }
}
