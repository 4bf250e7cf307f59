package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import java.util.List;

/** Attributes that together identify an object among those of {@code owner} and its subclasses. */
public record Key(ClassDef owner, List<Field> fields, Span span) {}
