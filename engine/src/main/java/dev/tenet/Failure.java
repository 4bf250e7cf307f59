package dev.tenet;

import org.jspecify.annotations.Nullable;

/**
 * A separate action or task that has used up its retries.
 *
 * @param object null for a schema-level rule
 */
public record Failure(
    long id, String rule, @Nullable ObjectRef object, String message, long attempts) {}
