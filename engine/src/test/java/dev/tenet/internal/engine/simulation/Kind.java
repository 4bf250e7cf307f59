package dev.tenet.internal.engine.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A class of a random schema. */
final class Kind {
  final String name;
  final List<Kind> parents;
  final Set<Kind> lineage = new LinkedHashSet<>();
  final List<Slot> key = new ArrayList<>();

  /** The YAML of its members, by section. */
  final Map<String, List<String>> sections = new LinkedHashMap<>();

  Kind(String name, List<Kind> parents) {
    this.name = name;
    this.parents = parents;
    lineage.add(this);
    parents.forEach(parent -> lineage.addAll(parent.lineage));
  }

  boolean isA(Kind other) {
    return lineage.contains(other);
  }

  void declare(String section, String member, String yaml) {
    sections.computeIfAbsent(section, unused -> new ArrayList<>()).add(member + ": " + yaml);
  }

  @Override
  public String toString() {
    return name;
  }
}
