package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.internal.engine.commit.ReceiptCodec;
import dev.tenet.internal.engine.commit.ReceiptCodec.Receipt;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.ReceiptRow;
import dev.tenet.internal.engine.state.work.Receipts;
import dev.tenet.internal.engine.transaction.Txn;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Remembers how transactions with a key ended. Its caller holds the write lock. */
final class Idempotency {
  static final Duration RETENTION = Duration.ofHours(24);
  private static final int LONGEST_KEY = 255;
  private static final int MOST_OBJECTS_NOTED = 1_000;

  /** More than one, so that the table shrinks; few, so that no write pays for a whole day. */
  private static final int MOST_DROPPED_AT_ONCE = 100;

  /** A string of HTTP's structured fields, in which a backslash escapes a quote or itself. */
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]|\\\\[\"\\\\])++)\"");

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

  /** Checks a header's key, and gives it as it is, then as it would be with or without quotes. */
  static List<String> spellings(String key) {
    Matcher quoted = QUOTED.matcher(key);
    if (!quoted.matches()) {
      check(key);
      return List.of(key, '"' + key.replaceAll("[\"\\\\]", "\\\\$0") + '"');
    }
    String bare = quoted.group(1).replaceAll("\\\\(.)", "$1");
    check(bare);
    // Text that still has quotes around it is the spelling of another key.
    return QUOTED.matcher(bare).matches() ? List.of(key) : List.of(key, bare);
  }

  /** Gives the earlier commit with this key, or throws the earlier refusal. */
  static Optional<Commit> replay(Receipts receipts, String key, Instant now) {
    return find(receipts, key, now).map(Receipt::replay);
  }

  /** The same for the first spelling that has a receipt. One without a digest fits any request. */
  static Optional<Commit> replay(
      Receipts receipts,
      List<String> spellings,
      String digest,
      Runnable ifOtherRequest,
      Instant now) {
    Optional<Receipt> receipt =
        spellings.stream().flatMap(key -> find(receipts, key, now).stream()).findFirst();
    if (receipt.map(Receipt::digest).filter(first -> !first.equals(digest)).isPresent()) {
      ifOtherRequest.run();
    }
    return receipt.map(Receipt::replay);
  }

  private static Optional<Receipt> find(Receipts receipts, String key, Instant now) {
    return Optional.ofNullable(receipts.withKey(key))
        .filter(row -> !isExpired(row, now))
        .map(row -> ReceiptCodec.decode(row.outcome()));
  }

  /** The objects whose attributes a transaction has written so far, for its receipt. */
  static long[] written(Txn txn) {
    Set<Long> ids = new LinkedHashSet<>();
    for (int i = 0; i < txn.journal().size() && ids.size() < MOST_OBJECTS_NOTED; i++) {
      if (txn.journal().get(i) instanceof Change change
          && change.field() != null
          && !change.field().isDerived()
          && !change.field().isMirror()) {
        ids.add(change.object().id());
      }
    }
    return ids.stream().mapToLong(Long::longValue).toArray();
  }

  /** Adds a receipt to a transaction, and drops old ones. */
  static void record(Txn txn, String key, byte[] outcome, long[] objects) {
    Receipts receipts = txn.work().receipts();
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
        .put(
            receipts,
            new ReceiptRow(txn.journal().newId(Space.RECEIPT), key, txn.now(), outcome, objects));
  }

  private static boolean isExpired(ReceiptRow row, Instant now) {
    return Duration.between(row.time(), now).compareTo(RETENTION) > 0;
  }
}
