package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.engine.journal.Journal;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import org.jspecify.annotations.Nullable;

/** A point that a transaction can go back to, and go on from. */
record Savepoint(Txn tx, Journal.Mark mark, Runnable forgetOutcome, Runnable forgetEvents) {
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
    tx.flush();
    Savepoint start =
        new Savepoint(tx, tx.journal().mark(), tx.outcome().mark(), tx.writer().mark());
    try {
      tx.checks().unaudited(() -> tx.agenda().scope(block));
      return null;
    } catch (Throwable e) {
      start.restore();
      return e;
    }
  }

  private void restore() {
    tx.journal().rollBackTo(mark);
    forgetOutcome.run();
    forgetEvents.run();
    tx.propagator().rewind();
    tx.past().rewind();
    tx.triggers().rewind();
    tx.drl().rewind();
  }
}
