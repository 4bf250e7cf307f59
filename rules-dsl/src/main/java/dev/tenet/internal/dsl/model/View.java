package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.syntax.Node;
import org.jspecify.annotations.Nullable;

/** A named, filtered extent. Its condition is checked afresh wherever it is used. */
public record View(String name, ClassDef of, @Nullable Node where) {}
