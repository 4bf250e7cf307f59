package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;

/** A derived attribute, as one class defines it. */
public final class Derived extends Property {
  private final boolean stored;
  private String text = "";
  private final SetOnce<Formula> formula = new SetOnce<>();

  public Derived(ClassDef owner, Span span, Field field, boolean stored) {
    super(owner, span, field);
    this.stored = stored;
  }

  /** Its definition, as written. */
  public String text() {
    return text;
  }

  public void setText(String value) {
    text = value;
  }

  public boolean stored() {
    return stored;
  }

  public Formula formula() {
    return formula.get();
  }

  public void define(Formula value) {
    formula.set(value);
  }
}
