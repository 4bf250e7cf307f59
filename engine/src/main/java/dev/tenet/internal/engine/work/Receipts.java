package dev.tenet.internal.engine.work;

import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.undo.KeyTable;
import dev.tenet.internal.engine.undo.Undo;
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
}
