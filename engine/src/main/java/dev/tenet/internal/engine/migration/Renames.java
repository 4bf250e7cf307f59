package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says what each part of the old schema has become in the new one. Members are paired for the
 * objects of one class, so it does not matter which of its ancestors declares them.
 */
public final class Renames {
  private final Map<ClassDef, ClassDef> newTypes = new HashMap<>();
  private final Map<ClassDef, ClassDef> oldTypes = new HashMap<>();

  /** For each old class, its members to the new ones, and the new ones to its members. */
  private final Map<ClassDef, Map<Member, Member>> successors = new HashMap<>();

  private final Map<ClassDef, Map<Member, Member>> predecessors = new HashMap<>();
  private final Map<Member, String> formerNames = new HashMap<>();
  private boolean any;

  public Renames(SchemaModel from, SchemaModel to) {
    newTypes.put(from.root(), to.root());
    Lineage classes = new Lineage(formerNames(from), formerNames(to));
    any |= classes.hasRenames();
    for (ClassDef old : from.classes()) {
      String name = old.isRoot() ? null : classes.newName(old.name());
      ClassDef type = name == null ? null : to.classNamed(name);
      if (type != null) {
        newTypes.put(old, type);
      }
    }
    newTypes.forEach((old, type) -> oldTypes.put(type, old));
    newTypes.forEach(this::pair);
    from.types()
        .forEach(
            (name, old) ->
                any |=
                    old instanceof StructType a
                        && to.types().get(name) instanceof StructType b
                        && renamesParts(from, a, to, b));
  }

  static boolean renamesParts(SchemaModel from, StructType old, SchemaModel to, StructType type) {
    return new Lineage(
            formerParts(from, old.name(), old.names()), formerParts(to, type.name(), type.names()))
        .hasRenames();
  }

  /** The {@code renamedFrom} of each of a struct's parts, or else its name. */
  static Map<String, String> formerParts(
      SchemaModel schema, @Nullable String struct, List<String> parts) {
    Map<String, String> names = new LinkedHashMap<>();
    parts.forEach(
        part ->
            names.put(
                part,
                schema.formerParts().getOrDefault(struct, Map.of()).getOrDefault(part, part)));
    return names;
  }

  /** Whether some {@code renamedFrom} is still to be applied. A swap may change nothing else. */
  public boolean any() {
    return any;
  }

  @Nullable ClassDef type(ClassDef old) {
    return newTypes.get(old);
  }

  @Nullable ClassDef oldType(ClassDef type) {
    return oldTypes.get(type);
  }

  /** The old property whose values a property takes, for the objects of an old class. */
  @Nullable Property source(ClassDef old, Property property) {
    return (Property) predecessors.getOrDefault(old, Map.of()).get(property);
  }

  /** What a property or rule has become for the objects of an old class. */
  @Nullable Member successor(Member member, ClassDef old) {
    return successors.getOrDefault(old, Map.of()).get(member);
  }

  /** An object may still have work of a class that it has left, whose rule is then meant. */
  @Nullable Rule rule(Rule rule, ClassDef old) {
    return (Rule) successor(rule, rule.appliesTo(old) ? old : rule.owner());
  }

  /** What a rule was for the objects of a new class. */
  @Nullable Rule oldRule(Rule rule, ClassDef type) {
    ClassDef old = oldType(type);
    return old != null
            && predecessors.getOrDefault(old, Map.of()).get(rule) instanceof Rule before
            && rule.equals(rule(before, old))
        ? before
        : null;
  }

  private void pair(ClassDef old, ClassDef type) {
    Map<Member, Member> forward = new HashMap<>();
    Map<Member, Member> back = new HashMap<>();
    for (String family :
        type.members(Member.class).stream().map(Renames::family).distinct().toList()) {
      Map<String, String> after = formerNames(type, family);
      after.replaceAll((name, former) -> isAnothersRename(old, type, name, former) ? name : former);
      Lineage names = new Lineage(formerNames(old, family), after);
      any |= names.hasRenames();
      members(old, family)
          .forEach(member -> link(forward, member, type, names.newName(member.name())));
      members(type, family)
          .forEach(member -> link(back, member, old, names.oldName(member.name())));
    }
    successors.put(old, forward);
    predecessors.put(old, back);
  }

  /**
   * A class may come to inherit a member whose {@code renamedFrom} was applied to its relatives
   * earlier. That does not take the values of a member that the class still has.
   */
  private boolean isAnothersRename(ClassDef old, ClassDef type, String name, String former) {
    return !name.equals(former)
        && type.member(former) != null
        && !hasRename(old, name, former)
        && type.ancestors().stream()
            .filter(ancestor -> ancestor.member(name) != null)
            .flatMap(ancestor -> ancestor.descendants().stream())
            .anyMatch(relative -> hasRename(oldType(relative), name, former));
  }

  private boolean hasRename(@Nullable ClassDef type, String name, String former) {
    Member member = type == null ? null : type.member(name);
    return member != null && formerName(member).equals(former);
  }

  private static void link(
      Map<Member, Member> links, Member member, ClassDef other, @Nullable String name) {
    Member partner = name == null ? null : other.member(name);
    if (partner != null) {
      links.put(member, partner);
    }
  }

  /** Only members of one family can take each other's place. */
  private static String family(Member member) {
    return member instanceof Rule rule
        ? rule.kind()
        : member instanceof Property ? "property" : "routine";
  }

  private static Stream<Member> members(ClassDef type, String family) {
    return type.members(Member.class).stream().filter(member -> family(member).equals(family));
  }

  private static Map<String, String> formerNames(SchemaModel schema) {
    Map<String, String> names = new LinkedHashMap<>();
    schema.classes().stream()
        .filter(type -> !type.isRoot())
        .forEach(
            type ->
                names.put(
                    type.name(), Objects.requireNonNullElse(type.renamedFrom(), type.name())));
    return names;
  }

  private Map<String, String> formerNames(ClassDef type, String family) {
    Map<String, String> names = new LinkedHashMap<>();
    members(type, family).forEach(member -> names.put(member.name(), formerName(member)));
    return names;
  }

  private String formerName(Member member) {
    return formerNames.computeIfAbsent(member, Renames::declaredFormerName);
  }

  /** An override is renamed with what it overrides, unless it says otherwise. */
  private static String declaredFormerName(Member member) {
    return member.owner().ancestors().stream()
        .flatMap(ancestor -> Stream.ofNullable(renamedFrom(ancestor.member(member.name()))))
        .findFirst()
        .orElse(member.name());
  }

  /** A local rule is not stored, so nothing would show that its rename had been applied. */
  private static @Nullable String renamedFrom(@Nullable Member member) {
    if (member instanceof Attribute attribute) {
      return attribute.options().renamedFrom();
    }
    return member instanceof Reaction rule && !rule.settings().local()
        ? rule.options().renamedFrom()
        : null;
  }
}
