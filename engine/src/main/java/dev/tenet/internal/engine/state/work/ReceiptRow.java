package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Row;
import java.time.Instant;

/**
 * How the transaction with an idempotency key ended, encoded, since most are never read.
 *
 * @param objects the first that it wrote to. Its answer may show values of theirs that were never
 *     committed
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are told apart by their ids.
public record ReceiptRow(long id, String key, Instant time, byte[] outcome, long[] objects)
    implements Row {}
