package dev.tenet.internal.engine.transaction;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The DRL of one transaction. It does nothing until it is started, and nothing at all for a schema
 * without DRL.
 */
public final class DrlWork {
  private final Txn tx;
  private @Nullable Matches matches;

  DrlWork(Txn tx) {
    this.tx = tx;
  }

  /** This comes before the first change that DRL is to see. */
  void start(boolean fireStanding) {
    if (matches == null && tx.db.drl().isUsed()) {
      matches = new Matches(tx, fireStanding);
    }
  }

  /** Empty without DRL. */
  Optional<MatchFiring> firing() {
    start(false);
    return Optional.ofNullable(matches).map(Matches::firing);
  }

  /** Runs a query on the objects as they are now. */
  public List<Map<String, @Nullable Object>> query(String name, List<@Nullable Object> arguments) {
    if (firing().isEmpty()) {
      throw new IllegalArgumentException(
          "there is no query '" + name + "', since the schema has no DRL");
    }
    tx.flush();
    return tx.db.drl().memory().query(tx, name, arguments);
  }

  void follow() {
    if (matches != null) {
      matches.follow();
    }
  }

  /** Runs what comes after all else, and says whether that may have raised more work. */
  boolean runLast() {
    return matches != null && matches.firing().runLast();
  }

  /** Follows a rollback to a savepoint. */
  void rewind() {
    if (matches != null) {
      matches.rewind();
    }
  }

  /** Follows the rollback of the whole transaction. */
  void abandon() {
    if (matches != null) {
      tx.propagator.rewind();
      matches.abandon();
    }
  }
}
