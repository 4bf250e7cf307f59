package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.undo.Undo;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** All that is stored of long transactions. */
public record LongTables(
    LongTransactions open, PendingChecks pending, Compensations compensations, Searches searches) {
  static LongTables empty(Mentions mentions, Undo undo) {
    return new LongTables(
        new LongTransactions(undo),
        new PendingChecks(undo),
        new Compensations(mentions, undo),
        new Searches(undo));
  }

  @Nullable Instant nextDue() {
    LongTransactions.Open first = open.firstDue();
    return first == null ? null : first.deadline();
  }
}
