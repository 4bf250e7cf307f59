package dev.tenet.internal.engine.drl.run;

import java.util.ArrayList;
import java.util.List;
import org.drools.base.reteoo.NodeTypeEnums;
import org.drools.core.common.InternalFactHandle;
import org.drools.core.common.ReteEvaluator;
import org.drools.core.phreak.PropagationEntry;
import org.drools.core.reteoo.RightInputAdapterNode;
import org.drools.core.reteoo.TupleImpl;
import org.drools.core.util.index.TupleList;
import org.jspecify.annotations.Nullable;

/**
 * An update that a {@code not} or {@code exists} ignores still makes Drools 10.2 file the fact
 * there afresh. If another update of its indexed field is on the way, what it blocked then stays
 * blocked. Drools leaves alone a tuple that is in no list, so these seem to be in none during an
 * update.
 */
final class Blockers {
  private final List<TupleImpl> tuples;
  private final List<@Nullable TupleList> lists = new ArrayList<>();

  private Blockers(List<TupleImpl> tuples) {
    this.tuples = tuples;
  }

  static void spareDuring(Runnable update, InternalFactHandle handle, ReteEvaluator session) {
    List<TupleImpl> tuples = new ArrayList<>();
    handle.forEachRightTuple(
        tuple -> {
          if (tuple.getSink() instanceof RightInputAdapterNode<?> input
              && (input.getBetaNode().getType() == NodeTypeEnums.NotNode
                  || input.getBetaNode().getType() == NodeTypeEnums.ExistsNode)) {
            tuples.add(tuple);
          }
        });
    if (tuples.isEmpty()) {
      update.run();
      return;
    }
    Blockers blockers = new Blockers(tuples);
    session.addPropagation(entry(blockers::hide));
    update.run();
    session.addPropagation(entry(blockers::show));
  }

  private void hide() {
    for (TupleImpl tuple : tuples) {
      lists.add(tuple.getMemory());
      tuple.setMemory(null);
    }
  }

  private void show() {
    for (int i = 0; i < lists.size(); i++) {
      tuples.get(i).setMemory(lists.get(i));
    }
  }

  private static PropagationEntry entry(Runnable work) {
    return new PropagationEntry.AbstractPropagationEntry() {
      @Override
      public void internalExecute(ReteEvaluator session) {
        work.run();
      }
    };
  }
}
