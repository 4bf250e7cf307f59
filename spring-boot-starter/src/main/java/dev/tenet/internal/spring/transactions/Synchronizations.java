package dev.tenet.internal.spring.transactions;

import static org.springframework.transaction.support.TransactionSynchronization.STATUS_COMMITTED;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionSynchronizationUtils;

/**
 * What Spring keeps on a thread for one transaction, such as the events that wait for its commit.
 * That of another manager's transaction is set aside meanwhile, as Spring's own managers do it.
 */
final class Synchronizations implements AutoCloseable {
  private final @Nullable String outerName =
      TransactionSynchronizationManager.getCurrentTransactionName();
  private final @Nullable Integer outerIsolation =
      TransactionSynchronizationManager.getCurrentTransactionIsolationLevel();
  private final boolean outerReadOnly =
      TransactionSynchronizationManager.isCurrentTransactionReadOnly();
  private final boolean outerActive = TransactionSynchronizationManager.isActualTransactionActive();
  private final @Nullable List<TransactionSynchronization> outer;

  Synchronizations(Terms terms) {
    outer =
        TransactionSynchronizationManager.isSynchronizationActive()
            ? TransactionSynchronizationManager.getSynchronizations()
            : null;
    if (outer != null) {
      outer.forEach(TransactionSynchronization::suspend);
      TransactionSynchronizationManager.clearSynchronization();
    }
    describe(terms.name(), null, terms.isReadOnly(), true);
    TransactionSynchronizationManager.initSynchronization();
  }

  /** Tells of the outcome. An exception of an {@code afterCommit} goes on to the caller. */
  void complete(int status) {
    try {
      if (status == STATUS_COMMITTED) {
        TransactionSynchronizationUtils.triggerAfterCommit();
      }
    } finally {
      List<TransactionSynchronization> own =
          TransactionSynchronizationManager.getSynchronizations();
      TransactionSynchronizationManager.clear();
      TransactionSynchronizationUtils.invokeAfterCompletion(own, status);
    }
  }

  @Override
  public void close() {
    TransactionSynchronizationManager.clear();
    describe(outerName, outerIsolation, outerReadOnly, outerActive);
    if (outer != null) {
      TransactionSynchronizationManager.initSynchronization();
      for (TransactionSynchronization each : outer) {
        each.resume();
        TransactionSynchronizationManager.registerSynchronization(each);
      }
    }
  }

  private static void describe(
      @Nullable String name, @Nullable Integer isolation, boolean readOnly, boolean active) {
    TransactionSynchronizationManager.setCurrentTransactionName(name);
    TransactionSynchronizationManager.setCurrentTransactionIsolationLevel(isolation);
    TransactionSynchronizationManager.setCurrentTransactionReadOnly(readOnly);
    TransactionSynchronizationManager.setActualTransactionActive(active);
  }
}
