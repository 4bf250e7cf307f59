package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.value.Struct;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One event in the history of a composite event.
 *
 * @param activation the row that the history belongs to
 * @param positions one bit for each primitive event of the pattern that this counts as
 * @param expires null if it lasts only for its transaction
 */
public record Occurrence(
    long id, long activation, long positions, Struct event, @Nullable Instant expires)
    implements Row {}
