package dev.tenet.internal.engine.work;

import dev.tenet.internal.engine.store.Space;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The receipts, found by their idempotency keys. */
public final class Receipts extends Table<ReceiptRow> {
  private final Map<String, ReceiptRow> byKey = new HashMap<>();

  Receipts() {
    super(Space.RECEIPT);
  }

  public @Nullable ReceiptRow withKey(String key) {
    return byKey.get(key);
  }

  @Override
  void index(ReceiptRow row, boolean add) {
    if (add) {
      byKey.put(row.key(), row);
    } else {
      byKey.remove(row.key());
    }
  }
}
