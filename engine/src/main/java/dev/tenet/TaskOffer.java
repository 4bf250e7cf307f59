package dev.tenet;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An attempt that a worker has taken from the {@link TaskQueue}.
 *
 * @param id the same on each attempt, and on no other task anywhere
 * @param task its full name
 * @param token names this attempt in the answer
 * @param attempt 1, and one more after each attempt that has failed
 * @param object null for a task of the schema
 * @param arguments objects appear as {@link ObjectRef}
 */
public record TaskOffer(
    String id,
    String task,
    String token,
    long attempt,
    @Nullable ObjectRef object,
    Map<String, @Nullable Object> arguments,
    Instant deadline) {}
