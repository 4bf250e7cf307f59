package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import java.util.Map;

/**
 * A condition, with what it takes to explain its failure.
 *
 * @param readings the values that it reads, by their text
 */
public record Check(Expr condition, String text, Span span, Map<String, Expr> readings) {}
