package dev.tenet.internal.dsl.model;

/** An expression about one object. */
public record Formula(Variable self, Expr value) {}
