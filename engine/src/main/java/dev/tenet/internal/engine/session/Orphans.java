package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.work.Claims;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.persistence.Roster;
import dev.tenet.internal.persistence.SharedStore;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The attempts and claims that dead instances had in hand. Its caller holds the lock. */
record Orphans(Committer committer, TaskEnds taskEnds, @Nullable SharedStore shared) {
  boolean exist() {
    Roster roster = requireNonNull(shared).roster();
    WorkTables work = committer.work();
    return taskEnds.hasAnswers()
        || work.claims().all().stream()
            .anyMatch(claim -> !roster.alive().contains(claim.instance()))
        || work.tasks().rows().running().stream()
            .anyMatch(row -> roster.dead().contains(row.taker()));
  }

  /**
   * An attempt that a worker took through an instance which has since left cleanly is still that
   * worker's.
   */
  void release(Context context) {
    Roster roster = requireNonNull(shared).roster();
    taskEnds.commitAnswers(context);
    release(context, roster.dead()::contains, instance -> !roster.alive().contains(instance));
  }

  /** For a session that is the only one, so all earlier ones have ended. */
  void releaseAll(Context context) {
    release(context, instance -> true, instance -> true);
  }

  private void release(Context context, LongPredicate attemptsOf, LongPredicate claimsOf) {
    taskEnds.release(context, attemptsOf);
    Claims claims = committer.work().claims();
    List<Claims.Claim> over =
        claims.all().stream().filter(claim -> claimsOf.test(claim.instance())).toList();
    if (!over.isEmpty()) {
      committer.bookkeep(
          context, txn -> over.forEach(claim -> txn.journal().remove(claims, claim.id())));
    }
  }
}
