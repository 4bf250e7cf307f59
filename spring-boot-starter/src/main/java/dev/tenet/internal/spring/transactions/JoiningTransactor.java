package dev.tenet.internal.spring.transactions;

import dev.tenet.Commit;
import dev.tenet.Schema;
import dev.tenet.SchemaChange;
import dev.tenet.Transaction;
import dev.tenet.Transactor;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The transactions of the session bean. Each joins the thread's transaction, or begins one that
 * others can join.
 */
final class JoiningTransactor implements Transactor {
  private final Transactions transactions;
  private final @Nullable String user;

  /** Without a user, it acts for whoever is signed in. */
  JoiningTransactor(Transactions transactions, @Nullable String user) {
    this.transactions = transactions;
    this.user = user;
  }

  @Override
  public Commit write(Consumer<Transaction> work) {
    if (transactions.current() == null) {
      return begin("write", Terms.Mode.WRITE, work, Transactor::write);
    }
    return writeAndGet(
        tx -> {
          work.accept(tx);
          // Nothing is committed yet.
          return new Commit(0, tx.now(), List.of(), List.of(), List.of());
        });
  }

  @Override
  public <T extends @Nullable Object> T writeAndGet(Function<Transaction, T> work) {
    Scope scope = joined();
    if (scope == null) {
      return transactions.<T, T>begin(
          terms(Terms.Mode.WRITE), begun -> work.apply(begun.tx()), Transactor::writeAndGet);
    }
    if (scope.terms().isReadOnly()) {
      throw new IllegalTransactionStateException(
          "A write cannot join a read-only Tenet transaction");
    }
    return scope.nested(() -> work.apply(scope.tx()));
  }

  @Override
  public <T extends @Nullable Object> T read(Function<Transaction, T> work) {
    Scope scope = joined();
    return scope == null
        ? transactions.<T, T>begin(
            terms(Terms.Mode.READ), begun -> work.apply(begun.tx()), Transactor::read)
        : work.apply(scope.tx());
  }

  @Override
  public Commit writeOnce(String key, Consumer<Transaction> work) {
    return begin(
        "writeOnce", Terms.Mode.WRITE, work, (engine, body) -> engine.writeOnce(key, body));
  }

  @Override
  public Commit writeOnce(
      String key, String request, Runnable ifOtherRequest, Consumer<Transaction> work) {
    return begin(
        "writeOnce",
        Terms.Mode.WRITE,
        work,
        (engine, body) -> engine.writeOnce(key, request, ifOtherRequest, body));
  }

  @Override
  public CompletableFuture<Commit> writeAsync(Consumer<Transaction> work) {
    return begin(
        "writeAsync",
        Terms.Mode.WRITE,
        work,
        (engine, body) -> durableIfAwaited(engine.writeAsync(body)));
  }

  /**
   * What waits for the commit runs on this thread, and must not hear of one that may still be lost.
   */
  private static CompletableFuture<Commit> durableIfAwaited(CompletableFuture<Commit> commit) {
    try {
      return TransactionSynchronizationManager.getSynchronizations().isEmpty()
          ? commit
          : CompletableFuture.completedFuture(commit.join());
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public Commit dryRun(Consumer<Transaction> work) {
    return begin("dryRun", Terms.Mode.DRY_RUN, work, Transactor::dryRun);
  }

  @Override
  public SchemaChange apply(Schema schema, boolean allowDrop) {
    checkOutside("apply");
    return transactions.engine(transactions.user(user)).apply(schema, allowDrop);
  }

  @Override
  public SchemaChange dryRunApply(Schema schema, boolean allowDrop) {
    checkOutside("dryRunApply");
    return transactions.engine(transactions.user(user)).dryRunApply(schema, allowDrop);
  }

  private <R> R begin(
      String method,
      Terms.Mode mode,
      Consumer<Transaction> work,
      BiFunction<Transactor, Consumer<Transaction>, R> call) {
    checkOutside(method);
    return transactions.<Scope, R>begin(
        terms(mode),
        scope -> {
          work.accept(scope.tx());
          return scope;
        },
        (engine, body) ->
            call.apply(
                engine,
                tx -> {
                  var unused = body.apply(tx);
                }));
  }

  private Terms terms(Terms.Mode mode) {
    return new Terms(null, mode, transactions.user(user), TransactionDefinition.TIMEOUT_DEFAULT);
  }

  private @Nullable Scope joined() {
    Scope scope = transactions.current();
    if (scope != null && user != null && !user.equals(scope.terms().user())) {
      throw new IllegalTransactionStateException(
          "A Tenet transaction has one user, so session.as(...) cannot join that of another");
    }
    return scope;
  }

  private void checkOutside(String method) {
    if (transactions.current() != null) {
      throw new IllegalTransactionStateException(
          method
              + " is a whole transaction, and cannot join the Tenet transaction that is running");
    }
  }
}
