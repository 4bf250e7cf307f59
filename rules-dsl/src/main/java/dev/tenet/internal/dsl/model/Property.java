package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;

/** A member that has a value: an attribute or a derived attribute. */
public abstract sealed class Property extends Member permits Attribute, Derived {
  private final Field field;

  Property(ClassDef owner, Span span, Field field) {
    super(owner, field.name(), span);
    this.field = field;
  }

  public Field field() {
    return field;
  }
}
