package dev.tenet.internal.dsl.model;

import java.util.List;

/**
 * The variables through which code sees an event.
 *
 * @param object what {@code self} means there: the event's object
 * @param event the whole record
 * @param parts each stands for the part of the record that has its name
 */
public record EventNames(Variable object, Variable event, List<Variable> parts) {}
