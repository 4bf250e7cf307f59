package dev.tenet.internal.spring.transactions;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.NestedTransactionNotSupportedException;
import org.springframework.transaction.SavepointManager;
import org.springframework.transaction.support.AbstractTransactionStatus;

/** One method's view of its transaction. */
final class Status extends AbstractTransactionStatus {
  /** How the method came by it. */
  enum Part {
    NEW,
    JOINED,
    NESTED,
    NONE
  }

  private final @Nullable Scope scope;
  private final Part part;

  Status(@Nullable Scope scope, Part part) {
    this.scope = scope;
    this.part = part;
  }

  @Override
  public String getTransactionName() {
    return scope == null ? "" : Objects.requireNonNullElse(scope.terms().name(), "");
  }

  @Override
  public boolean hasTransaction() {
    return scope != null;
  }

  @Override
  public boolean isNewTransaction() {
    return part == Part.NEW;
  }

  @Override
  public boolean isNested() {
    return part == Part.NESTED;
  }

  @Override
  public boolean isReadOnly() {
    return scope != null && scope.terms().isReadOnly();
  }

  @Override
  public boolean isGlobalRollbackOnly() {
    return scope != null && scope.isRollbackOnly();
  }

  @Override
  protected SavepointManager getSavepointManager() {
    throw new NestedTransactionNotSupportedException(
        "A Tenet savepoint is a block: use Propagation.NESTED, or Transaction.attempt");
  }
}
