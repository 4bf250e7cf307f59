package dev.tenet.internal.engine.value;

/** A collection whose own {@code contains} is quick, and compares as the language does. */
public interface Indexed {}
