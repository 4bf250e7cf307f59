package dev.tenet.internal.engine.work;

import dev.tenet.internal.engine.store.Row;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Some of the changes of one commit, encoded, since most are never read.
 *
 * @param count how many {@code changes} holds
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are told apart by their ids.
public record RevisionRow(
    long id, long sequence, Instant time, @Nullable String user, int count, byte[] changes)
    implements Row {}
