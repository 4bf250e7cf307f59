package dev.tenet.internal.engine.api;

import dev.tenet.LongTransaction;
import dev.tenet.internal.engine.api.explain.LongReport;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The application's handle on one long transaction. */
record LiveLongTransaction(TransactionScope scope, String name) implements LongTransaction {
  @Override
  public void step() {
    scope.access.run(() -> scope.txn.longs().step(name));
  }

  @Override
  public void cancelAt(@Nullable Instant deadline) {
    scope.access.run(() -> scope.txn.longs().cancelAt(name, deadline));
  }

  @Override
  public void answer(long question, @Nullable Object answer) {
    scope.access.run(() -> scope.txn.solving().answer(name, question, scope.in(answer)));
  }

  @Override
  public void finish() {
    scope.access.run(() -> scope.txn.longs().finish(name));
  }

  @Override
  public void cancel() {
    scope.access.run(() -> scope.txn.longs().cancel(name));
  }

  @Override
  public Optional<Info> info() {
    return scope.access.reading(
        () ->
            Optional.ofNullable(scope.txn.work().longs().open().named(name))
                .map(new LongReport(scope.txn)::of));
  }
}
