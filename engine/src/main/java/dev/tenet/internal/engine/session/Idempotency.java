package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.internal.engine.codec.ReceiptCodec;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.work.ReceiptRow;
import dev.tenet.internal.engine.work.Receipts;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Remembers how transactions with a key ended. Its caller holds the write lock. */
final class Idempotency {
  static final Duration RETENTION = Duration.ofHours(24);
  private static final int LONGEST_KEY = 255;

  /** More than one, so that the table shrinks; few, so that no write pays for a whole day. */
  private static final int MOST_DROPPED_AT_ONCE = 100;

  private Idempotency() {}

  static void check(String key) {
    if (key.isEmpty() || key.length() > LONGEST_KEY) {
      throw new IllegalArgumentException(
          "an idempotency key has 1 to "
              + LONGEST_KEY
              + " characters, but this has "
              + key.length());
    }
  }

  /** Gives the earlier commit with this key, or throws the earlier refusal. */
  static Optional<Commit> replay(Database db, String key, Instant now) {
    return Optional.ofNullable(db.work().receipts().withKey(key))
        .filter(row -> !isExpired(row, now))
        .map(row -> ReceiptCodec.replay(row.outcome()));
  }

  /** Adds a receipt to a transaction, and drops old ones. */
  static void record(Txn txn, String key, byte[] outcome) {
    Receipts receipts = txn.db().work().receipts();
    ReceiptRow expired = receipts.withKey(key);
    if (expired != null) {
      txn.journal().remove(receipts, expired.id());
    }
    for (int i = 0; i < MOST_DROPPED_AT_ONCE; i++) {
      ReceiptRow oldest = receipts.after(0);
      if (oldest == null || !isExpired(oldest, txn.now())) {
        break;
      }
      txn.journal().remove(receipts, oldest.id());
    }
    txn.journal()
        .put(receipts, new ReceiptRow(txn.db().ids().next(Space.RECEIPT), key, txn.now(), outcome));
  }

  private static boolean isExpired(ReceiptRow row, Instant now) {
    return Duration.between(row.time(), now).compareTo(RETENTION) > 0;
  }
}
