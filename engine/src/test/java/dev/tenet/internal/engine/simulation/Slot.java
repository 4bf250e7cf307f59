package dev.tenet.internal.engine.simulation;

/** An attribute, derived attribute or pure method of a random schema. */
final class Slot {
  /** What it holds. A spot is a struct of a number {@code x} and a reference {@code at}. */
  enum Sort {
    INT,
    DECIMAL,
    INTS,
    REF,
    REFS,
    SPOT,
    METHOD
  }

  final String name;
  final Kind owner;
  final Sort sort;
  final Kind target;

  /** Null for an attribute. */
  Overridable<Term> definition;

  boolean list;
  boolean writable;
  boolean mayFail;
  Slot inverse;
  String onDelete = "restrict";
  Long byDefault;

  Slot(String name, Kind owner, Sort sort, Kind target) {
    this.name = name;
    this.owner = owner;
    this.sort = sort;
    this.target = target;
  }

  boolean isMany() {
    return sort == Sort.REFS || sort == Sort.INTS;
  }

  @Override
  public String toString() {
    return name;
  }
}
