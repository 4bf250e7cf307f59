package dev.tenet.internal.dsl.model;

import org.jspecify.annotations.Nullable;

/** The place of a value in objects. A property and all its overrides share one field. */
public final class Field {
  /** Where the value comes from. */
  public enum Kind {
    ATTRIBUTE,
    DERIVED,
    /** Derived, added by the planner, and never shown. */
    HIDDEN
  }

  private final int index;
  private final String name;
  private final Kind kind;
  private Type type = Scalar.UNKNOWN;
  private @Nullable Field inverse;
  private boolean mirror;

  public Field(int index, String name, Kind kind) {
    this.index = index;
    this.name = name;
    this.kind = kind;
  }

  /** Fields are numbered from 0 without gaps, so that tables can be arrays. */
  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isDerived() {
    return kind != Kind.ATTRIBUTE;
  }

  public Type type() {
    return type;
  }

  public void setType(Type type) {
    this.type = type;
  }

  /** The other side of its relationship. It may be this same field. */
  public @Nullable Field inverse() {
    return inverse;
  }

  public void pairWith(Field other) {
    inverse = other;
    other.inverse = this;
  }

  /** Whether it is a set that holds exactly the objects whose single reference points here. */
  public boolean isMirror() {
    return mirror;
  }

  public void markMirror() {
    mirror = true;
  }

  @Override
  public String toString() {
    return name;
  }
}
