package dev.tenet;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an {@code emit} statement sent.
 *
 * @param id the same on each delivery, and larger for each later message
 * @param fields in the order written; objects appear as {@link ObjectRef}
 */
public record Message(long id, String name, Map<String, @Nullable Object> fields, Instant time) {}
