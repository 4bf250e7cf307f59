package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import org.jspecify.annotations.Nullable;

/** Something that a class declares. Members are equal only to themselves. */
public abstract sealed class Member permits Property, Routine, Rule {
  private final ClassDef owner;
  private final String name;
  private final String fullName;
  private final Span span;
  private @Nullable ClassDef privateTo;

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

  /**
   * The class whose code, with that of its subclasses, alone may write or call it; null if any may.
   */
  public @Nullable ClassDef privateTo() {
    return privateTo;
  }

  public void makePrivateTo(ClassDef type) {
    privateTo = type;
  }

  /** Says that other code cannot write or call it. */
  public String whyPrivate() {
    return this
        + " is private, so only code of "
        + privateTo
        + " and its subclasses may "
        + (this instanceof Routine ? "call" : "write")
        + " it";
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
