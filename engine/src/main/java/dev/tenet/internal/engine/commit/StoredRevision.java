package dev.tenet.internal.engine.commit;

import dev.tenet.internal.engine.state.record.Input;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One record of the history, with its changes still encoded.
 *
 * @param count how many {@code changes} holds
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
public record StoredRevision(
    long sequence, Instant time, @Nullable String user, int count, byte[] changes) {
  public static StoredRevision decode(byte[] record) {
    Input in = new Input(record, id -> null);
    return new StoredRevision(
        in.number(), in.required(Instant.class), in.optional(String.class), in.count(), in.bytes());
  }
}
