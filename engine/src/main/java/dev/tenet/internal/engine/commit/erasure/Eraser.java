package dev.tenet.internal.engine.commit.erasure;

import dev.tenet.internal.engine.state.work.Revisions;
import dev.tenet.internal.engine.transaction.Txn;

/** Carries out all of a transaction's {@code forget}s together, once no rule will run any more. */
public final class Eraser {
  private Eraser() {}

  /**
   * Follows the recording of the transaction's history, which is undone with what this does to it,
   * and comes before its rows are encoded.
   *
   * @param rewritten is told of each record of the history that changes
   * @return whether anything has been erased, whose bytes are now to leave the files
   */
  public static boolean run(Txn txn, Revisions.Visitor rewritten) {
    boolean forgets = !txn.forgotten().isEmpty();
    if (!forgets && txn.work().holds().all().isEmpty()) {
      return false;
    }
    HoldKeeper holds = new HoldKeeper(txn);
    boolean released = holds.releaseEnded();

    if (forgets) {
      Traces traces = TraceFinder.find(txn);
      InUse inUse = new InUse(txn, traces);
      inUse.warnings().forEach(txn::warn);
      inUse.keys().forEach(holds::hold);
      new HistoryEraser(txn, traces).erase(rewritten);
      new ReceiptEraser(txn, traces).erase(inUse.warnings());
      new ErrorEraser(txn).erase(traces);
    }

    return forgets || released;
  }

  /**
   * A schema change can end what a {@code forget} left without the journal's knowing. Says whether
   * it has.
   */
  public static boolean followSchemaChange(Txn txn) {
    return new HoldKeeper(txn).releaseAllEnded();
  }

  /** Only gives the warnings, for a dry run. */
  public static void rehearse(Txn txn) {
    if (!txn.forgotten().isEmpty()) {
      new InUse(txn, TraceFinder.find(txn)).warnings().forEach(txn::warn);
    }
  }
}
