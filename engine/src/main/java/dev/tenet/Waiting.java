package dev.tenet;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An active trigger, or a rule whose time event is set, and what it waits for.
 *
 * @param activation null for a rule
 * @param object null for a schema-level rule
 * @param waitsFor its event, condition and period, as written
 * @param values what its condition reads now, unless that depends on the event
 * @param occurrences how many events the history of its composite event holds
 * @param status {@code enforced}, {@code suspended} or {@code ignored}
 * @param due the earlier of its deadline and its next time event
 * @param cursor its place in the order of {@link Transaction#waiting(String, int)}
 */
public record Waiting(
    String rule,
    @Nullable Activation activation,
    @Nullable ObjectRef object,
    Map<String, @Nullable Object> arguments,
    String waitsFor,
    Map<String, @Nullable Object> values,
    long occurrences,
    String status,
    @Nullable Instant deadline,
    @Nullable Instant due,
    String cursor) {}
