package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.KeptMatches;
import dev.tenet.internal.engine.transaction.instances.Parts;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import java.util.Collection;
import java.util.List;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;

/**
 * Truth maintenance: a logical fact lasts while a match that has inserted it stands. Drools' own
 * keeps this in memory, where it can be neither undone nor stored.
 */
final class Supports {
  private final Workspace tx;
  private final Parts parts;
  private final WorkingMemory memory;

  Supports(Workspace tx, Parts parts, WorkingMemory memory) {
    this.tx = tx;
    this.parts = parts;
    this.memory = memory;
  }

  /** A match has fired, and supports these facts in place of those of its last firing. */
  void fired(RuleTerminalNodeLeftTuple match, Collection<Instance> facts) {
    KeptMatches.Kept earlier = memory.kept().rowOf(match);
    if (earlier == null && facts.isEmpty()) {
      return;
    }
    List<Long> ids = facts.stream().map(Instance::id).distinct().toList();
    if (match.isMatched()) {
      memory.kept().keep(tx.journal(), match, earlier != null && earlier.waiting(), ids);
    } else {
      retractUnsupported(ids);
    }
    if (earlier != null) {
      retractUnsupported(earlier.supported());
    }
  }

  /** Retracts the facts whose last match has gone, and says whether any match had. */
  boolean withdrawLost() {
    if (!memory.kept().hasLost()) {
      return false;
    }
    for (KeptMatches.Kept row : memory.kept().takeLost(tx.journal())) {
      Instance first = row.supported().isEmpty() ? null : tx.objects().byId(row.supported().get(0));
      tx.journal()
          .runAs(
              first != null
                      && tx.objects().plan().schema().ruleNamed(row.rule()) instanceof Reaction rule
                  ? tx.loops().beginUnwatched(rule, first, null)
                  : tx.journal().cause(),
              () -> retractUnsupported(row.supported()));
    }
    return true;
  }

  private void retractUnsupported(List<Long> ids) {
    for (long id : ids) {
      Instance fact = tx.objects().byId(id);
      if (fact != null && parts.isLogical(fact) && !parts.isSupported(fact)) {
        parts.retract(fact);
      }
    }
  }
}
