package dev.tenet.internal.spring.transactions;

import static org.springframework.transaction.TransactionDefinition.PROPAGATION_MANDATORY;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_NESTED;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_NEVER;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_NOT_SUPPORTED;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_REQUIRES_NEW;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_SUPPORTS;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.TransactionSuspensionNotSupportedException;
import org.springframework.transaction.TransactionUsageException;
import org.springframework.transaction.support.CallbackPreferringPlatformTransactionManager;
import org.springframework.transaction.support.TransactionCallback;

/**
 * Runs {@code @Transactional} methods and {@code TransactionTemplate}s as the engine's callbacks.
 * So the one write lock cannot outlast the method that took it.
 */
final class TenetTransactionManager implements CallbackPreferringPlatformTransactionManager {
  /** Leaves the engine's callback, for a method that has asked for a rollback and then returned. */
  private static final class RollBack extends RuntimeException {
    RollBack() {
      super(null, null, false, false);
    }
  }

  private final Transactions transactions;

  TenetTransactionManager(Transactions transactions) {
    this.transactions = transactions;
  }

  @Override
  public <T> @Nullable T execute(
      @Nullable TransactionDefinition given, TransactionCallback<T> callback) {
    TransactionDefinition definition = given == null ? TransactionDefinition.withDefaults() : given;
    Scope scope = transactions.current();
    return scope == null ? outside(definition, callback) : inside(scope, definition, callback);
  }

  private <T> @Nullable T outside(
      TransactionDefinition definition, TransactionCallback<T> callback) {
    return switch (definition.getPropagationBehavior()) {
      case PROPAGATION_MANDATORY ->
          throw new IllegalTransactionStateException(
              "Propagation.MANDATORY needs a Tenet transaction, and there is none");
      case PROPAGATION_SUPPORTS, PROPAGATION_NOT_SUPPORTED, PROPAGATION_NEVER ->
          callback.doInTransaction(new Status(null, Status.Part.NONE));
      default -> begin(definition, callback);
    };
  }

  private <T> @Nullable T inside(
      Scope scope, TransactionDefinition definition, TransactionCallback<T> callback) {
    return switch (definition.getPropagationBehavior()) {
      case PROPAGATION_NEVER ->
          throw new IllegalTransactionStateException(
              "Propagation.NEVER forbids a Tenet transaction, and there is one");
      case PROPAGATION_REQUIRES_NEW, PROPAGATION_NOT_SUPPORTED ->
          throw new TransactionSuspensionNotSupportedException(
              "A Tenet transaction cannot be suspended for Propagation.REQUIRES_NEW or NOT_SUPPORTED, since there is one writer at a time."
                  + " Use NESTED, or do the work after the commit: in a task, or a @TransactionalEventListener.");
      case PROPAGATION_NESTED -> nest(scope, callback);
      default -> join(scope, callback);
    };
  }

  private <T> @Nullable T begin(TransactionDefinition definition, TransactionCallback<T> callback) {
    boolean reads = definition.isReadOnly();
    Terms terms =
        new Terms(
            definition.getName(),
            reads ? Terms.Mode.READ : Terms.Mode.WRITE,
            transactions.user(null),
            definition.getTimeout());
    return undoable(
        callback,
        body ->
            transactions.begin(
                terms,
                scope -> body.apply(new Status(scope, Status.Part.NEW)),
                (engine, work) -> reads ? engine.read(work) : engine.writeAndGet(work)));
  }

  private static <T> @Nullable T nest(Scope scope, TransactionCallback<T> callback) {
    Status status = new Status(scope, Status.Part.NESTED);
    // A read has nothing to undo.
    return undoable(
        callback,
        body -> status.isReadOnly() ? body.apply(status) : scope.nested(() -> body.apply(status)));
  }

  private static <T> @Nullable T join(Scope scope, TransactionCallback<T> callback) {
    Status status = new Status(scope, Status.Part.JOINED);
    boolean failed = true;
    try {
      T value = callback.doInTransaction(status);
      failed = status.isLocalRollbackOnly();
      return value;
    } finally {
      if (failed) {
        scope.setRollbackOnly();
      }
    }
  }

  /**
   * Gives the callback's value, also if it has asked for a rollback, which {@code run} sees as an
   * exception.
   */
  private static <T> @Nullable T undoable(
      TransactionCallback<T> callback, Function<UnaryOperator<Status>, Status> run) {
    AtomicReference<@Nullable T> value = new AtomicReference<>();
    try {
      var unused =
          run.apply(
              status -> {
                value.set(callback.doInTransaction(status));
                if (status.isLocalRollbackOnly()) {
                  throw new RollBack();
                }
                return status;
              });
    } catch (RollBack asked) {
      return value.get();
    }
    return value.get();
  }

  @Override
  public TransactionStatus getTransaction(@Nullable TransactionDefinition definition) {
    throw onlyCallbacks();
  }

  @Override
  public void commit(TransactionStatus status) {
    throw onlyCallbacks();
  }

  @Override
  public void rollback(TransactionStatus status) {
    throw onlyCallbacks();
  }

  private static TransactionUsageException onlyCallbacks() {
    return new TransactionUsageException(
        "A Tenet transaction lasts for one call, so use @Transactional on a bean's method, or a TransactionTemplate."
            + " On a test, use @TenetTest or @AutoConfigureTenetTest in place of @Transactional.");
  }
}
