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
 * @param stateful whether its schema's DRL has groups, logical facts or Java classes
 * @param group where its matches wait on Drools' agenda; null if they wait on the transaction's
 */
public record DrlRule(
    String name,
    Span span,
    Coupling coupling,
    int priority,
    boolean dynamicPriority,
    boolean constraint,
    boolean local,
    String text,
    boolean stateful,
    @Nullable String group) {
  /** The group of the rules that name none. */
  public static final String MAIN = "MAIN";

  /** A property that its conditions read; without one, the existence of the class's objects. */
  public record Read(ClassDef type, @Nullable Property property) {}
}
