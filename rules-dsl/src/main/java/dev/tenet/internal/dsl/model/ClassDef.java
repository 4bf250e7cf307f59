package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A class. Each schema also has a root class with one object, which is {@code self} to schema-level
 * rules behind the scenes.
 */
public final class ClassDef implements Type {
  /** The root class's name, which no schema can spell. */
  public static final String ROOT = "$schema";

  private final String name;
  private final int index;
  private final Span span;
  private final boolean isAbstract;
  private final boolean declaredTransient;
  private final @Nullable String renamedFrom;
  private final List<ClassDef> ancestors = new ArrayList<>(List.of(this));
  private final BitSet ancestorIndexes = new BitSet();
  private final List<ClassDef> descendants = new ArrayList<>(List.of(this));
  private final Map<String, Member> members = new LinkedHashMap<>();
  private final List<List<Field>> indexes = new ArrayList<>();
  private @Nullable Key ownKey;
  private @Nullable Design design;

  public ClassDef(
      String name,
      int index,
      Span span,
      boolean isAbstract,
      boolean declaredTransient,
      @Nullable String renamedFrom) {
    this.name = name;
    this.index = index;
    this.span = span;
    this.isAbstract = isAbstract;
    this.declaredTransient = declaredTransient;
    this.renamedFrom = renamedFrom;
    ancestorIndexes.set(index);
  }

  /** Adds a parent whose own parents are complete. A shared ancestor goes after all its heirs. */
  public void extend(ClassDef parent) {
    for (ClassDef ancestor : parent.ancestors) {
      if (!ancestors.remove(ancestor)) {
        ancestor.descendants.add(this);
      }
      ancestors.add(ancestor);
      ancestorIndexes.set(ancestor.index);
    }
  }

  /**
   * Lets its objects stand where those of another schema's class can, and leaves that class as it
   * is.
   */
  public void standFor(ClassDef other) {
    other.ancestors.stream()
        .filter(ancestor -> !isA(ancestor))
        .toList()
        .forEach(
            ancestor -> {
              ancestors.add(ancestor);
              ancestorIndexes.set(ancestor.index);
            });
  }

  public void put(Member member) {
    members.put(member.name(), member);
  }

  public void setKey(Key key) {
    ownKey = key;
  }

  public String name() {
    return name;
  }

  /** Its place in {@link SchemaModel#classes}. */
  public int index() {
    return index;
  }

  public Span span() {
    return span;
  }

  public boolean isRoot() {
    return name.equals(ROOT);
  }

  public boolean isAbstract() {
    return isAbstract;
  }

  public boolean isTransient() {
    return ancestors.stream().anyMatch(type -> type.declaredTransient);
  }

  public @Nullable String renamedFrom() {
    return renamedFrom;
  }

  /** This class and all that it extends, nearest first. */
  public List<ClassDef> ancestors() {
    return ancestors;
  }

  /** This class and all that extend it. */
  public List<ClassDef> descendants() {
    return descendants;
  }

  public boolean isA(ClassDef other) {
    return ancestorIndexes.get(other.index);
  }

  /** Whether one object can be of both classes. */
  public boolean overlaps(ClassDef other) {
    return descendants.stream().anyMatch(type -> type.isA(other));
  }

  /** The member that is in force here, inherited or not. */
  public @Nullable Member member(String memberName) {
    return members.get(memberName);
  }

  /** The members of one kind that are in force here, inherited ones first. */
  public <M> List<M> members(Class<M> kind) {
    return members.values().stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<String> memberNames(Class<? extends Member> kind) {
    return members(kind).stream().map(Member::name).toList();
  }

  /** The task that is in force here under a name. */
  public @Nullable Reaction task(String taskName) {
    return member(taskName) instanceof Reaction task && task.isTask() ? task : null;
  }

  public List<String> taskNames() {
    return members(Rule.class).stream().filter(Rule::isTask).map(Member::name).toList();
  }

  public void setDesign(Design value) {
    design = value;
  }

  /** Its own and its inherited design entries, if there are any. */
  public @Nullable Design design() {
    return design;
  }

  /** The columns of each index that it declares itself. */
  public List<List<Field>> indexes() {
    return indexes;
  }

  public @Nullable Key ownKey() {
    return ownKey;
  }

  /** The key that look-ups use: its own, else the nearest inherited one. */
  public @Nullable Key key() {
    for (ClassDef ancestor : ancestors) {
      if (ancestor.ownKey != null) {
        return ancestor.ownKey;
      }
    }
    return null;
  }

  /** The full name of one of its members. */
  public String qualify(String memberName) {
    return isRoot() ? memberName : name + "." + memberName;
  }

  @Override
  public List<ClassDef> referencedClasses() {
    return List.of(this);
  }

  @Override
  public String toString() {
    return name;
  }
}
