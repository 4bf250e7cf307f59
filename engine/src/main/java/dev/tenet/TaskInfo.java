package dev.tenet;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An unfinished task.
 *
 * @param task its full name
 * @param object null for a task of the schema
 * @param state {@code ready}, {@code running} or {@code waiting}
 * @param waitsFor in words, such as {@code a worker} or {@code its lane}
 * @param attempts how many have failed
 * @param error that of the last of those
 * @param due when the attempt in hand times out, or the next may begin
 * @param cursor its place in the order of starting
 */
public record TaskInfo(
    String id,
    String task,
    @Nullable ObjectRef object,
    Map<String, @Nullable Object> arguments,
    String state,
    String waitsFor,
    long attempts,
    @Nullable String error,
    Instant started,
    @Nullable Instant due,
    long cursor) {}
