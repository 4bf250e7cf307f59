package dev.tenet.internal.engine.api;

import dev.tenet.RefusedException;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Guards each call of the application: its transaction is open, on its own thread, and not yet
 * refused.
 */
public final class Access {
  final Txn txn;
  private final boolean writable;
  private final Thread thread = Thread.currentThread();
  private volatile boolean open = true;
  private @Nullable RefusedException refused;
  private Function<Long, @Nullable String> origins = id -> null;
  private boolean busy;

  public Access(Txn txn, boolean writable) {
    this.txn = txn;
    this.writable = writable;
  }

  public void close() {
    open = false;
  }

  boolean isWritable() {
    return writable;
  }

  /** Throws the refusal, if there has been one. Catching it does not rescue a write transaction. */
  private void throwIfRefused() {
    if (refused != null) {
      throw refused;
    }
  }

  /** Runs a step that the session adds before or after the callback. */
  public void step(Runnable work) {
    guarded(
        () -> {
          work.run();
          return this;
        });
  }

  /** Runs part of the transaction, whose errors become public exceptions. */
  <T extends @Nullable Object> T guarded(Supplier<T> work) {
    throwIfRefused();
    try {
      return work.get();
    } catch (Refusal refusal) {
      RefusedException report = report(refusal);
      refused = writable ? report : null;
      throw report;
    } catch (ProblemException problems) {
      throw Reports.of(problems);
    }
  }

  RefusedException report(Refusal refusal) {
    Violation violation = refusal.violation();
    String origin = violation.object() == null ? null : origins.apply(violation.object().id());
    return Reports.of(
        origin == null
            ? refusal
            : refusal.withMessage(violation.message() + " (from " + origin + ")"),
        writable);
  }

  <T extends @Nullable Object> T reading(Supplier<T> work) {
    checkUsable();
    busy = true;
    try {
      return guarded(work);
    } finally {
      busy = false;
    }
  }

  /** Runs one operation, and then the immediate agenda. */
  <T extends @Nullable Object> T operation(Supplier<T> work) {
    checkWritable();
    return reading(
        () -> {
          T result = work.get();
          txn.endOperation();
          return result;
        });
  }

  void run(Runnable work) {
    operation(
        () -> {
          work.run();
          return this;
        });
  }

  /** Runs a block of the application's own, from inside a call. */
  void callBack(Runnable block) {
    busy = false;
    try {
      block.run();
    } finally {
      busy = true;
    }
    throwIfRefused();
  }

  Optional<RefusedException> attempt(Runnable block) {
    checkWritable();
    return reading(
        () -> {
          try {
            return Optional.ofNullable(txn.attempt(() -> callBack(block))).map(this::report);
          } catch (RefusedException e) {
            if (!e.equals(refused)) {
              throw e;
            }
            return Optional.of(e);
          } finally {
            refused = null;
          }
        });
  }

  /** Lets refusals say where an imported object came from. */
  void addOrigins(Function<Long, @Nullable String> more) {
    Function<Long, @Nullable String> earlier = origins;
    origins = id -> Optional.ofNullable(more.apply(id)).orElseGet(() -> earlier.apply(id));
  }

  void checkWritable() {
    checkUsable();
    if (!writable) {
      throw new IllegalStateException(
          "this is a read transaction; use session.write(...) to change anything");
    }
  }

  void checkUsable() {
    if (!open) {
      throw new IllegalStateException(
          "this transaction has ended, so it and its entities cannot be used; keep entity.ref() or entity.id(), and use that in a new transaction");
    }
    if (!thread.equals(Thread.currentThread())) {
      throw new IllegalStateException(
          "a transaction and its entities can be used only on the thread that runs its callback");
    }
    if (busy) {
      throw new IllegalStateException(
          "a function or guard cannot use the transaction that calls it");
    }
  }
}
