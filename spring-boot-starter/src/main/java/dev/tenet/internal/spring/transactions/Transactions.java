package dev.tenet.internal.spring.transactions;

import static org.springframework.transaction.support.TransactionSynchronization.STATUS_COMMITTED;
import static org.springframework.transaction.support.TransactionSynchronization.STATUS_ROLLED_BACK;
import static org.springframework.transaction.support.TransactionSynchronization.STATUS_UNKNOWN;

import dev.tenet.OutcomeUnknownException;
import dev.tenet.RefusedException;
import dev.tenet.Transaction;
import dev.tenet.Transactor;
import dev.tenet.internal.spring.database.Database;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationUtils;

/** Begins transactions, for the manager and the session alike, and knows each thread's. */
final class Transactions {
  @SuppressWarnings("ThreadLocalUsage") // Each context has its own database.
  private final ThreadLocal<Scope> current = new ThreadLocal<>();

  private final Database database;
  private final CurrentUser user;
  private final RefusalListener refusals;

  Transactions(Database database, CurrentUser user, RefusalListener refusals) {
    this.database = database;
    this.user = user;
    this.refusals = refusals;
  }

  @Nullable Scope current() {
    return current.get();
  }

  /** The name that is given, or else that of whoever is signed in. */
  @Nullable String user(@Nullable String given) {
    return given != null ? given : user.name();
  }

  Transactor engine(@Nullable String name) {
    return name == null ? database.session() : database.session().as(name);
  }

  /**
   * Runs work in a new transaction.
   *
   * @param call the method of the engine that is to run it
   */
  <T extends @Nullable Object, R extends @Nullable Object> R begin(
      Terms terms,
      Function<Scope, T> work,
      BiFunction<Transactor, Function<Transaction, T>, R> call) {
    Transactor engine = engine(terms.user());
    long beganNanos = System.nanoTime();
    try (Synchronizations synchronizations = new Synchronizations(terms)) {
      R result;
      try {
        result = call.apply(engine, tx -> inside(new Scope(tx, terms, beganNanos), work));
      } catch (Throwable e) {
        synchronizations.complete(
            e instanceof OutcomeUnknownException ? STATUS_UNKNOWN : STATUS_ROLLED_BACK);
        if (e instanceof RefusedException refusal && terms.mode() == Terms.Mode.WRITE) {
          refusals.refused(refusal);
        }
        throw e;
      }
      synchronizations.complete(
          terms.mode() == Terms.Mode.DRY_RUN ? STATUS_ROLLED_BACK : STATUS_COMMITTED);
      return result;
    }
  }

  private <T extends @Nullable Object> T inside(Scope scope, Function<Scope, T> work) {
    current.set(scope);
    try {
      T value;
      try {
        value = work.apply(scope);
        scope.checkMayCommit();
        TransactionSynchronizationUtils.triggerBeforeCommit(scope.terms().isReadOnly());
      } finally {
        TransactionSynchronizationUtils.triggerBeforeCompletion();
      }
      // A listener may have failed in a method that joined, or used up the time.
      scope.checkMayCommit();
      return value;
    } finally {
      current.remove();
    }
  }
}
