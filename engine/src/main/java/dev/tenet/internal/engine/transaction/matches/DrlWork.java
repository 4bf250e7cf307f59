package dev.tenet.internal.engine.transaction.matches;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.work.Occasion;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The DRL of one transaction. It does nothing until it is started, and nothing at all for a schema
 * without DRL.
 */
public final class DrlWork {
  private final Workspace tx;
  private final Checks checks;
  private final Triggers triggers;
  private @Nullable Matches matches;

  public DrlWork(Workspace tx, Checks checks, Triggers triggers) {
    this.tx = tx;
    this.checks = checks;
    this.triggers = triggers;
  }

  /** This comes before the first change that DRL is to see. */
  public void start(boolean fireStanding) {
    if (matches == null && tx.db().drl().isUsed()) {
      matches = new Matches(tx, checks, triggers, fireStanding);
    }
  }

  /** Empty without DRL. */
  private Optional<MatchFiring> firing() {
    start(false);
    return Optional.ofNullable(matches).map(Matches::firing);
  }

  /** Runs a separate action, or a firing that was logged. */
  public void runStored(Occasion occasion) {
    firing().orElseThrow().runStored(occasion);
  }

  /** Checks the standing matches of the wanted constraints now. */
  public void checkStanding(Predicate<Reaction> wanted, boolean deferredToo) {
    firing().ifPresent(firing -> firing.checkStanding(wanted, deferredToo));
  }

  /** Of the standing matches that have the object, or of all. */
  public List<Violation> violations(@Nullable Instance only, boolean ignoredToo) {
    return firing()
        .map(
            firing -> {
              tx.flush();
              return firing.violations(only, ignoredToo);
            })
        .orElse(List.of());
  }

  /** Runs a query on the objects as they are now. */
  public List<Map<String, @Nullable Object>> query(String name, List<@Nullable Object> arguments) {
    if (firing().isEmpty()) {
      throw new IllegalArgumentException(
          "there is no query '" + name + "', since the schema has no DRL");
    }
    tx.flush();
    return tx.db().drl().memory().query(tx, name, arguments);
  }

  public void follow() {
    if (matches != null) {
      matches.follow();
    }
  }

  /** Runs what comes after all else, and says whether that may have raised more work. */
  public boolean runLast() {
    return matches != null && matches.firing().runLast();
  }

  /** Follows a rollback to a savepoint. */
  public void rewind() {
    if (matches != null) {
      matches.rewind();
    }
  }

  /** Drops the facts, which may no longer be those of the objects. This allocates nothing. */
  public void distrust() {
    if (matches != null) {
      matches.distrust();
    }
  }

  /** Follows the rollback of the whole transaction. */
  public void abandon() {
    if (matches != null) {

      matches.abandon();
    }
  }
}
