package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import org.jspecify.annotations.Nullable;

/** A constraint, trigger, rule or task: anything that an agenda runs. */
public abstract sealed class Rule extends Member permits Constraint, Reaction {
  /**
   * What all rules declare.
   *
   * @param local whether it belongs to one application, and is not stored
   */
  public record Settings(int priority, Status status, boolean allowCycle, boolean local) {}

  private final int index;
  private final Settings settings;
  private final Variable self;

  Rule(ClassDef owner, String name, Span span, int index, Settings settings) {
    super(owner, name, span);
    this.index = index;
    this.settings = settings;
    this.self = new Variable("self", owner);
  }

  /** Its place in {@link SchemaModel#rules}, which is the order of declaration. */
  public int index() {
    return index;
  }

  public Settings settings() {
    return settings;
  }

  /** The object that it is on: the root object for a schema-level rule. */
  public Variable self() {
    return self;
  }

  /** Null unless it is written in DRL. */
  public @Nullable DrlRule drl() {
    return null;
  }

  public boolean isTask() {
    return false;
  }

  /** When it is checked or evaluated. */
  public abstract Coupling mode();

  /** {@code constraint}, {@code trigger}, {@code rule} or {@code task}. */
  public abstract String kind();

  /** Its check, or its event and condition, as written. */
  public abstract String text();
}
