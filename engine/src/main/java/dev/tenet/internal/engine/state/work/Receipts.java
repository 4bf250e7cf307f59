package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.source.Digest;
import dev.tenet.internal.engine.state.objects.RowSet;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import java.time.Instant;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The receipts, found by their idempotency keys. */
public final class Receipts extends Table<ReceiptRow> {
  /** Starts a key that is stored only as its digest. */
  private static final String HASHED = "\0";

  private final KeyTable<String, ReceiptRow> byKey = new KeyTable<>();

  private final RowSet<ReceiptRow> hashed = new RowSet<>();

  Receipts(Undo undo) {
    super(Space.RECEIPT, undo);
  }

  public @Nullable ReceiptRow withKey(String key) {
    ReceiptRow row = byKey.get(key);
    return row != null || hashed.isEmpty() ? row : byKey.get(hidden(key));
  }

  /** A form of the key that still finds its receipt, and does not show it. */
  public static String hidden(String key) {
    return key.startsWith(HASHED) ? key : HASHED + Digest.of(key);
  }

  @Override
  void index(ReceiptRow row, boolean add) {
    byKey.put(row.key(), add ? row : null, undo);
    if (row.key().startsWith(HASHED)) {
      adjust(hashed, row, add);
    }
  }

  @Override
  public boolean write(ReceiptRow row, Output out) {
    out.value(row.key()).value(row.time()).bytes(row.outcome());
    for (long object : row.objects()) {
      out.number(object);
    }
    return true;
  }

  @Override
  public ReceiptRow read(long id, Input in) {
    String key = in.required(String.class);
    Instant time = in.required(Instant.class);
    byte[] outcome = in.bytes();
    LongStream.Builder objects = LongStream.builder();
    while (in.hasMore()) {
      objects.add(in.number());
    }
    return new ReceiptRow(id, key, time, outcome, objects.build().toArray());
  }
}
