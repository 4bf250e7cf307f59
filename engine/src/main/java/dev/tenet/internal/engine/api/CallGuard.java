package dev.tenet.internal.engine.api;

import dev.tenet.RefusedException;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.engine.program.code.Sharing;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Guards each call of the application: its transaction is open, on its own thread, and not doomed.
 * A write transaction is doomed by a refusal, and by whatever else leaves a call half done.
 */
public final class CallGuard {
  final Txn txn;
  private final boolean writable;
  private final Thread thread = Thread.currentThread();
  private volatile boolean open = true;
  private @Nullable Throwable doom;
  private boolean cutShort;
  private Function<Long, @Nullable String> origins = id -> null;
  private boolean busy;
  private boolean recording;

  public CallGuard(Txn txn, boolean writable) {
    this.txn = txn;
    this.writable = writable;
  }

  public void close() {
    open = false;
  }

  boolean isWritable() {
    return writable;
  }

  /** Whether what doomed it says nothing about the request, which may well succeed next time. */
  public boolean wasCutShort() {
    return doom != null && cutShort;
  }

  private void throwIfDoomed() {
    if (doom != null && !(doom instanceof RefusedException)) {
      doom =
          report(
              doom instanceof Refusal refusal
                  ? refusal
                  : Refusal.error(
                      "an operation was left half done by "
                          + doom
                          + "; to go on after that, run it inside 'attempt'",
                      doom));
    }
    if (doom instanceof RefusedException refused) {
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
    throwIfDoomed();
    long progress = txn.progress();
    try {
      return work.get();
    } catch (Throwable e) {
      Throwable earlier = doom;
      if (writable && earlier == null) {
        // First, since from here on any call can fail for the same lack of memory or stack.
        doom = e;
        cutShort = !(e instanceof Refusal refusal) || refusal.isShortage();
        doom = e instanceof Refusal || txn.progress() != progress ? e : null;
      }
      if (e instanceof Refusal refusal) {
        RefusedException report = report(refusal);
        doom = writable && earlier == null ? report : earlier;
        throw report;
      }
      if (e instanceof ProblemException problems) {
        throw Reports.of(problems);
      }
      throw e;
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
    Sharing sharing = txn.steps().sharing();
    sharing.enter();
    busy = true;
    try {
      return guarded(work);
    } finally {
      busy = false;
      sharing.leave();
    }
  }

  /** Reads a name as of this transaction while that lasts, and otherwise as it now is. */
  <T> T naming(Supplier<T> work) {
    return !writable && open && !busy && thread.equals(Thread.currentThread())
        ? reading(work)
        : work.get();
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

  /**
   * Runs an operation that has a block of the application's in its middle. What the block itself
   * throws waits until the operation has ended, so the application can catch it and go on.
   */
  void around(Runnable block, Consumer<Runnable> operation) {
    @Nullable Throwable[] thrown = {null};
    run(
        () ->
            operation.accept(
                () -> {
                  try {
                    callBack(block);
                  } catch (Throwable e) {
                    if (doom != null) {
                      throw e;
                    }
                    thrown[0] = e;
                  }
                }));
    if (thrown[0] != null) {
      throw Throwables.rethrow(thrown[0]);
    }
  }

  private void callBack(Runnable block) {
    busy = false;
    try {
      block.run();
    } finally {
      busy = true;
    }
    throwIfDoomed();
  }

  Optional<RefusedException> attempt(Runnable block) {
    checkWritable();
    return reading(() -> Optional.ofNullable(undoneBy(() -> callBack(block))));
  }

  /** Runs an operation under a savepoint, so that a failure other than a refusal dooms nothing. */
  void atomically(Runnable work) {
    run(
        () -> {
          // The refusal is reported inside, while its objects exist.
          RefusedException refused = undoneBy(() -> step(work));
          if (refused != null) {
            doom = refused;
            throw refused;
          }
        });
  }

  private @Nullable RefusedException undoneBy(Runnable block) {
    long progress = txn.progress();
    try {
      Refusal refusal = txn.attempt(block);
      return refusal == null ? null : report(refusal);
    } catch (Throwable e) {
      if (txn.progress() != progress) {
        throw e;
      }
      Throwable undone = doom;
      doom = null;
      if (e instanceof RefusedException refused && refused.equals(undone)) {
        return refused;
      }
      throw e;
    }
  }

  /** Lets refusals say where an imported object came from. */
  void addOrigins(Function<Long, @Nullable String> more) {
    Function<Long, @Nullable String> earlier = origins;
    origins = id -> Optional.ofNullable(more.apply(id)).orElseGet(() -> earlier.apply(id));
  }

  /** Runs a block whose calls of methods are only recorded, and which may not write otherwise. */
  void recording(Runnable calls) {
    checkWritable();
    recording = true;
    try {
      calls.run();
    } finally {
      recording = false;
    }
  }

  boolean isRecording() {
    return recording;
  }

  void checkWritable() {
    checkUsable();
    if (recording) {
      throw new IllegalStateException(
          "inside 'undo', only methods can be called; put the write in a method of the schema");
    }
    if (!writable) {
      throw new IllegalStateException(
          "this is a read transaction; to change anything, use session.write(...), or a @Transactional method that is not readOnly");
    }
  }

  void checkUsable() {
    if (!open) {
      throw new IllegalStateException(
          "this transaction has ended, so it and its entities cannot be used; keep a snapshot(), or keep entity.ref() or entity.id(), and use that in a new transaction");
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
