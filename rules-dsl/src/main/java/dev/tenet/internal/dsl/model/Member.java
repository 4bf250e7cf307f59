package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;

/** Something that a class declares. Members are equal only to themselves. */
public abstract sealed class Member permits Property, Routine, Rule {
  private final ClassDef owner;
  private final String name;
  private final String fullName;
  private final Span span;

  Member(ClassDef owner, String name, Span span) {
    this.owner = owner;
    this.name = name;
    this.fullName = owner.qualify(name);
    this.span = span;
  }

  /** The class that declares it. */
  public ClassDef owner() {
    return owner;
  }

  public String name() {
    return name;
  }

  public Span span() {
    return span;
  }

  /** The name that refusals use, such as {@code Customer.withinCredit}. */
  public String fullName() {
    return fullName;
  }

  /** Whether objects of exactly this class have this member, and no override of it. */
  public boolean appliesTo(ClassDef type) {
    return type.member(name) == this;
  }

  @Override
  public String toString() {
    return fullName();
  }
}
