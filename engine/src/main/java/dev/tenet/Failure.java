package dev.tenet;

import org.jspecify.annotations.Nullable;

/**
 * A separate action or task that has used up its retries, or the refused cancel of a long
 * transaction, whose {@code rule} is {@code cancel}.
 *
 * @param object null for a schema-level rule
 */
public record Failure(
    long id, String rule, @Nullable ObjectRef object, String message, long attempts) {}
