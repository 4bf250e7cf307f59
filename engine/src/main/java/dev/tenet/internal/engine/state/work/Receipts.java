package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The receipts, found by their idempotency keys. */
public final class Receipts extends Table<ReceiptRow> {
  private final KeyTable<String, ReceiptRow> byKey = new KeyTable<>();

  Receipts(Undo undo) {
    super(Space.RECEIPT, undo);
  }

  public @Nullable ReceiptRow withKey(String key) {
    return byKey.get(key);
  }

  @Override
  void index(ReceiptRow row, boolean add) {
    byKey.put(row.key(), add ? row : null, undo);
  }

  @Override
  public boolean write(ReceiptRow row, Output out) {
    out.value(row.key()).value(row.time()).bytes(row.outcome());
    return true;
  }

  @Override
  public ReceiptRow read(long id, Input in) {
    return new ReceiptRow(id, in.required(String.class), in.required(Instant.class), in.bytes());
  }
}
