package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import org.jspecify.annotations.Nullable;

/** Runs a block that can be undone by itself. */
final class Savepoint {
  private Savepoint() {}

  /**
   * Runs a block and the immediate work that it raises, and gives the refusal that undid them, if
   * any. Whatever else they throw undoes them too, and is thrown on.
   */
  static @Nullable Refusal attempt(Txn tx, Runnable block) {
    long progress = tx.journal().beginWork();
    Throwable thrown = tx.triggers().events().interrupting(() -> run(tx, block));
    if (thrown == null) {
      tx.journal().endWork();
      return null;
    }
    tx.journal().endCatchingUp(progress);
    if (thrown instanceof Refusal refusal) {
      return refusal;
    }
    throw Throwables.rethrow(thrown);
  }

  private static @Nullable Throwable run(Txn tx, Runnable block) {
    Runnable rollBack = tx.mark();
    try {
      tx.checks().unaudited(() -> tx.agenda().scope(block));
      return null;
    } catch (Throwable e) {
      rollBack.run();
      return e;
    }
  }
}
