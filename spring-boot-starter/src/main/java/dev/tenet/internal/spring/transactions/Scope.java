package dev.tenet.internal.spring.transactions;

import dev.tenet.RefusedException;
import dev.tenet.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.UnexpectedRollbackException;

/** One running transaction, as all who have joined it on its thread share it. */
final class Scope {
  private final Transaction tx;
  private final Terms terms;
  private final long beganNanos;
  private boolean rollbackOnly;

  Scope(Transaction tx, Terms terms, long beganNanos) {
    this.tx = tx;
    this.terms = terms;
    this.beganNanos = beganNanos;
  }

  /** The transaction, unless its time is up. */
  Transaction tx() {
    checkTime();
    return tx;
  }

  Terms terms() {
    return terms;
  }

  boolean isRollbackOnly() {
    return rollbackOnly;
  }

  void setRollbackOnly() {
    rollbackOnly = true;
  }

  void checkMayCommit() {
    checkTime();
    if (rollbackOnly) {
      throw new UnexpectedRollbackException(
          "The Tenet transaction was rolled back, because a method that had joined it failed or marked it as rollback-only."
              + " To go on after that, give the method Propagation.NESTED.");
    }
  }

  private void checkTime() {
    int timeout = terms.timeoutSeconds();
    if (timeout >= 0 && System.nanoTime() - beganNanos >= TimeUnit.SECONDS.toNanos(timeout)) {
      throw new TransactionTimedOutException(
          "The Tenet transaction took longer than its timeout of " + timeout + " s");
    }
  }

  /**
   * As {@link Transaction#attempt}. A mark of rollback-only is undone together with the block that
   * made it.
   */
  Optional<RefusedException> attempt(Runnable block) {
    boolean before = rollbackOnly;
    boolean undone = true;
    try {
      Optional<RefusedException> refusal = tx().attempt(block);
      undone = refusal.isPresent();
      return refusal;
    } finally {
      rollbackOnly = undone ? before : rollbackOnly;
    }
  }

  /**
   * Runs work under a savepoint. If it throws, its changes are undone and the transaction can go
   * on.
   */
  <T extends @Nullable Object> T nested(Supplier<T> work) {
    List<T> value = new ArrayList<>();
    Optional<RefusedException> refusal = attempt(() -> value.add(work.get()));
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    return value.get(0);
  }
}
