package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.engine.value.Refusal;
import org.jspecify.annotations.Nullable;

/** A point that a transaction can go back to, and go on from. */
record Savepoint(Txn tx, int mark, Runnable forgetOutcome) {
  /**
   * Runs a block and the immediate work that it raises, and gives the refusal that undid them, if
   * any.
   */
  static @Nullable Refusal attempt(Txn tx, Runnable block) {
    tx.flush();
    Savepoint start = new Savepoint(tx, tx.journal().size(), tx.outcome().mark());
    try {
      tx.checks().unaudited(() -> tx.agenda().scope(block));
      return null;
    } catch (Refusal refusal) {
      start.restore();
      return refusal;
    } catch (RuntimeException | Error e) {
      start.restore();
      throw e;
    }
  }

  private void restore() {
    tx.journal().rollBackTo(mark);
    forgetOutcome.run();
    tx.propagator().rewind();
    tx.past().rewind();
    tx.triggers().rewind();
    tx.drl().rewind();
  }
}
