package dev.tenet.internal.engine.commit.erasure;

import dev.tenet.internal.engine.state.journal.Entry;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Holds;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.state.work.TaskRow;
import dev.tenet.internal.engine.transaction.Txn;
import java.util.ArrayList;
import java.util.List;

/** Keeps the {@link Holds} in step with the rows that they mark. */
record HoldKeeper(Txn txn) {
  void hold(long key) {
    Holds holds = txn.work().holds();
    if (holds.on(key) == null) {
      txn.journal().put(holds, new Holds.Hold(txn.journal().newId(Space.HOLD), key));
    }
  }

  /**
   * Says whether the transaction has ended a marked row. The messages that it emits, and the block
   * of a task that it ends, may hold the same values, so they are marked in turn.
   */
  boolean releaseEnded() {
    boolean ended = false;
    List<Long> heirs = new ArrayList<>();
    for (int i = 0, size = txn.journal().size(); i < size; i++) {
      if (txn.journal().get(i) instanceof Entry.OfRow<?> entry) {
        if (releaseIfEnded(entry.table().space().key(entry.id()))) {
          ended = true;
          if (entry.before() instanceof TaskRow task) {
            new ErrorEraser(txn).eraseAttemptsOf(task);
            heirs.add(Space.JOB.key(task.id()));
          }
        } else if (entry.before() == null && entry.after() instanceof MessageRow message) {
          heirs.add(Space.MESSAGE.key(message.id()));
        }
      }
    }
    if (ended) {
      heirs.stream().filter(this::exists).forEach(this::hold);
    }
    return ended;
  }

  /** The same for rows that have gone in any way, as in a schema change. */
  boolean releaseAllEnded() {
    boolean ended = false;
    for (Holds.Hold hold : List.copyOf(txn.work().holds().all())) {
      ended |= releaseIfEnded(hold.key());
    }
    return ended;
  }

  private boolean releaseIfEnded(long key) {
    Holds.Hold hold = txn.work().holds().on(key);
    if (hold == null || exists(key)) {
      return false;
    }
    txn.journal().remove(txn.work().holds(), hold.id());
    return true;
  }

  private boolean exists(long key) {
    return txn.work().table(Space.of(key)).get(Space.idOf(key)) != null;
  }
}
