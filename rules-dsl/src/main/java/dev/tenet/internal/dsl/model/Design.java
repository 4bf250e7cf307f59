package dev.tenet.internal.dsl.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The design entries that are in force in one class, inherited ones included. */
public final class Design {
  /**
   * An entry in its place in the plan. Other entries are given by their places.
   *
   * @param inputs the entries that its candidates are computed from, however indirectly
   * @param dependents the entries that restart when it moves
   * @param exposed whether code may read the attribute itself, so that a candidate has to be put
   *     there
   * @param lateConditions those that may read a later entry, and so wait until all have a candidate
   */
  public record Step(
      DesignEntry entry,
      List<Integer> inputs,
      List<Integer> dependents,
      boolean exposed,
      Set<Integer> lateConditions) {}

  private final ClassDef owner;
  private final Map<String, DesignEntry> entries;
  private final SetOnce<List<Step>> plan = new SetOnce<>();

  public Design(ClassDef owner, Map<String, DesignEntry> entries) {
    this.owner = owner;
    this.entries = entries;
  }

  /** The name of its refusals. */
  public String name() {
    return owner.qualify("design");
  }

  /** By name, in the order of declaration. */
  public Map<String, DesignEntry> entries() {
    return entries;
  }

  /** The classes whose objects may join a search for an object of {@code type} or a subclass. */
  public static Set<ClassDef> joining(ClassDef type) {
    Set<ClassDef> found = new LinkedHashSet<>();
    Deque<ClassDef> open = new ArrayDeque<>(type.descendants());
    while (!open.isEmpty()) {
      requireNonNull(open.poll().design()).entries.values().stream()
          .flatMap(entry -> entry.moves().stream())
          .flatMap(move -> Stream.ofNullable(move.related()))
          .flatMap(related -> related.type().descendants().stream())
          .filter(found::add)
          .forEach(open::add);
    }
    return found;
  }

  public List<Step> plan() {
    return plan.get();
  }

  public void define(List<Step> steps) {
    plan.set(steps);
  }
}
