package dev.tenet.internal.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A random schema: its YAML for the engine, and its meaning for the model. */
final class Design {
  /** A key, {@code required}, {@code unique} or constraint; a schema-level one has no owner. */
  record Law(String name, Kind owner, boolean deferred, Overridable<Term> check) {
    String nameIn(Kind kind) {
      return owner == null
          ? name
          : (check.isOverriddenIn(kind) ? check.heir() : owner) + "." + name;
    }
  }

  /** A constraint that mends itself by giving {@code slot} a value. */
  record Repair(String name, Slot slot, boolean deferred, Term check, Term value) {}

  /**
   * A trigger or rule. It waits for {@code when} to become true, or else for {@code changed}.
   *
   * @param takes the class of a trigger's parameter {@code q}, which comes with a number {@code p};
   *     null if it has none
   * @param minutes its deadline, or 0
   */
  record Watch(
      String name,
      Kind owner,
      boolean trigger,
      boolean perpetual,
      boolean auto,
      Kind takes,
      Term when,
      Slot changed,
      String evaluate,
      String run,
      int minutes,
      Step action) {
    String fullName() {
      return owner + "." + name;
    }
  }

  /** A method that writes. */
  record Procedure(String name, Kind owner, Term requires, Step body) {}

  /** A view, with the filter for one object called {@code self}. */
  record Filter(String name, Kind of, Term where) {}

  /** A function of a number {@code p}. */
  record Pure(String name, Term value) {}

  final Kind thing = new Kind("Thing", List.of());
  final Slot serial = new Slot("n", thing, Slot.Sort.INT, null);
  final Slot handle = new Slot("handle", thing, Slot.Sort.INT, null);
  final List<Kind> kinds = new ArrayList<>();
  final List<Slot> slots = new ArrayList<>();

  /** Attributes that rules write and no expression reads. */
  final List<Slot> unread = new ArrayList<>();

  final List<Slot> recursive = new ArrayList<>();
  final List<Filter> views = new ArrayList<>();
  final List<Pure> functions = new ArrayList<>();
  final List<Law> laws = new ArrayList<>();
  final List<Repair> repairs = new ArrayList<>();
  final List<Watch> watches = new ArrayList<>();
  final List<Procedure> procedures = new ArrayList<>();

  /** Holds the top-level sections. */
  final Kind top = new Kind("", List.of());

  private int names;

  String fresh(String prefix) {
    return prefix + ++names;
  }

  List<Slot> slots(Kind kind, Slot.Sort sort) {
    return slots.stream().filter(slot -> slot.sort == sort && kind.isA(slot.owner)).toList();
  }

  List<Kind> heirs(Kind kind) {
    return kinds.stream().filter(other -> other.isA(kind)).toList();
  }

  boolean overlap(Kind a, Kind b) {
    return kinds.stream().anyMatch(kind -> kind.isA(a) && kind.isA(b));
  }

  String yaml() {
    return yaml(member -> true);
  }

  String yaml(Predicate<String> wanted) {
    StringBuilder out = new StringBuilder("schema: random\n");
    print(top, "", wanted, out);
    out.append("classes:\n");
    for (Kind kind : Stream.concat(Stream.of(thing), kinds.stream()).toList()) {
      out.append("  ")
          .append(kind)
          .append(
              kind.parents.isEmpty()
                  ? ":\n    abstract: true\n"
                  : ":\n    extends: " + kind.parents + "\n");
      out.append(kind.key.isEmpty() ? "" : "    key: " + kind.key + "\n");
      print(kind, "    ", wanted, out);
    }
    return out.toString();
  }

  private static void print(Kind kind, String indent, Predicate<String> wanted, StringBuilder out) {
    kind.sections.forEach(
        (section, members) -> {
          out.append(indent).append(section).append(":\n");
          members.stream()
              .filter(wanted)
              .forEach(member -> out.append(indent).append("  ").append(member).append('\n'));
        });
  }
}
