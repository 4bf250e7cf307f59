package dev.tenet;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One committed change in an object's history.
 *
 * @param sequence that of its {@link Commit}
 */
public record Revision(long sequence, Instant time, @Nullable String user, Step.Change change) {}
