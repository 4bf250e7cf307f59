package dev.tenet.internal.dsl.model;

/** A parameter, local or {@code self}. Two variables of one name are still two. */
public final class Variable {
  /** The name of one that the checker adds. */
  public static final String UNNAMED = "";

  private final String name;
  private final Type type;

  public Variable(String name, Type type) {
    this.name = name;
    this.type = type;
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  @Override
  public String toString() {
    return name;
  }
}
