package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A rule written in DRL. The model holds it as a schema-level {@link Reaction} with no code, so
 * that it is named, managed and stored like any other.
 *
 * @param dynamicPriority whether each match has a salience of its own
 * @param local whether it comes from the application's own rule base
 * @param text its conditions, as written
 */
public record DrlRule(
    String name,
    Span span,
    Coupling coupling,
    int priority,
    boolean dynamicPriority,
    boolean constraint,
    boolean local,
    String text) {
  /** A property that its conditions read; without one, the existence of the class's objects. */
  public record Read(ClassDef type, @Nullable Property property) {}
}
