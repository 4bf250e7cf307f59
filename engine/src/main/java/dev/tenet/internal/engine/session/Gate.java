package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.ManualClock;
import dev.tenet.Message;
import dev.tenet.OutcomeUnknownException;
import dev.tenet.StorageException;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.transaction.Context;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.StoreException;
import dev.tenet.internal.timers.Alarm;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets one writer or many readers at the database. A writer gives up the lock before it waits for
 * the disk, so that commits share a sync, and nobody is told of anything that is not yet durable.
 */
final class Gate {
  private static final System.Logger LOG = System.getLogger("dev.tenet");

  /** What a turn under the write lock has left to wait for, report and throw. */
  private record Turn<T>(
      @Nullable T value, @Nullable RuntimeException thrown, long sequence, List<Commit> commits) {}

  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
  private final Store store;
  private final Settings settings;
  private final Committer committer;
  private final DueWork dueWork;
  private final Delivery delivery;
  private final @Nullable Alarm alarm;
  private List<Commit> unreported = new ArrayList<>();
  private volatile boolean closed;

  Gate(Store store, Mounted mounted, Settings settings) {
    this.store = store;
    this.settings = settings;
    committer = new Committer(store, mounted, settings, this::committed);
    dueWork = new DueWork(committer, settings.clock().instant());
    delivery =
        new Delivery(
            settings.readOnly() ? List.of() : settings.handlers(),
            this::awaitDurable,
            message -> turn(null, false, context -> acknowledge(List.of(message), context)));
    alarm =
        settings.readOnly() || settings.clock() instanceof ManualClock
            ? null
            : Alarm.quartz(settings.clock(), this::wake);
    mounted.db().work().messages().all().forEach(row -> delivery.offer(row.toMessage(), 0));
  }

  Committer committer() {
    return committer;
  }

  boolean isClosed() {
    return closed;
  }

  Delivery delivery() {
    return delivery;
  }

  private void committed(Commit commit) {
    commit.messages().forEach(message -> delivery.offer(message, commit.sequence()));
    if (!settings.listeners().isEmpty()) {
      unreported.add(commit);
    }
  }

  Commit acknowledge(Collection<Message> messages, Context context) {
    return committer.transact(
        context,
        txn ->
            messages.forEach(
                message -> txn.journal().remove(txn.db().work().messages(), message.id())));
  }

  /**
   * Runs work under the write lock, between two rounds of due work, and waits until all is durable.
   */
  <T extends @Nullable Object> T exclusively(@Nullable String user, Function<Context, T> work) {
    return end(turn(user, !settings.readOnly(), work));
  }

  /** The same, for opening: overdue work is to run under the schema that {@code work} brings in. */
  void beforeDueWork(Consumer<Context> work) {
    end(
        turn(
            null,
            false,
            context -> {
              work.accept(context);
              return context;
            }));
  }

  /** The same without the wait, unless the work throws. */
  <T> CompletableFuture<T> exclusivelyAsync(@Nullable String user, Function<Context, T> work) {
    Turn<T> turn = turn(user, !settings.readOnly(), work);
    if (turn.thrown() != null) {
      end(turn);
    }
    return store.whenDurable(turn.sequence()).handle((done, failure) -> end(turn));
  }

  private <T extends @Nullable Object> Turn<T> turn(
      @Nullable String user, boolean settles, Function<Context, T> work) {
    checkNotNested();
    lock.writeLock().lock();
    try {
      checkOpen();
      Context context = settings.context(user);
      T value = null;
      RuntimeException thrown = null;
      settleIf(settles, context);
      try {
        value = work.apply(context);
      } catch (StoreException e) {
        throw e;
      } catch (RuntimeException e) {
        thrown = e;
      }
      settleIf(settles, context);
      List<Commit> commits = unreported.isEmpty() ? List.of() : unreported;
      unreported = commits.isEmpty() ? unreported : new ArrayList<>();
      return new Turn<>(value, thrown, store.lastSequence(), commits);
    } catch (StoreException e) {
      throw failed(e);
    } finally {
      lock.writeLock().unlock();
    }
  }

  private void settleIf(boolean settles, Context context) {
    if (settles) {
      dueWork.settle(context.forWork(context.now(), null, 0));
      if (alarm != null) {
        alarm.set(committer.db().work().nextTimer());
      }
    }
  }

  @SuppressWarnings("NullAway") // The value is null only where T allows it.
  private <T extends @Nullable Object> T end(Turn<T> turn) {
    awaitDurable(turn.sequence());
    for (Commit commit : turn.commits()) {
      for (Consumer<Commit> listener : settings.listeners()) {
        try {
          listener.accept(commit);
        } catch (RuntimeException e) {
          LOG.log(System.Logger.Level.WARNING, "A commit listener failed", e);
        }
      }
    }
    if (turn.thrown() != null) {
      throw turn.thrown();
    }
    return turn.value();
  }

  /**
   * Runs work that only reads, on durable state. It takes the write lock only if rules have to run.
   */
  <T extends @Nullable Object> T reading(
      @Nullable String user, boolean runsRules, Function<Context, T> work) {
    Function<Context, T> durably =
        context -> {
          store.awaitDurable(store.lastSequence());
          return work.apply(context);
        };
    checkNotNested();
    StoreException failure = null;
    lock.readLock().lock();
    try {
      checkOpen();
      Context context = settings.context(user);
      Database db = committer.db();
      if (!runsRules
          || (!db.hasReadRules()
              && (settings.readOnly() || !db.work().hasWorkDue(context.now())))) {
        return durably.apply(context);
      }
    } catch (StoreException e) {
      failure = e;
    } finally {
      lock.readLock().unlock();
    }
    if (failure != null) {
      throw failed(failure);
    }
    return exclusively(user, durably);
  }

  private void awaitDurable(long sequence) {
    try {
      store.awaitDurable(sequence);
    } catch (StoreException e) {
      throw failed(e);
    }
  }

  private void wake() {
    try {
      exclusively(null, context -> context);
    } catch (RuntimeException e) {
      if (!closed || e instanceof StorageException) {
        LOG.log(System.Logger.Level.ERROR, "Due work could not be run", e);
      }
    }
  }

  /** Memory may now be ahead of the disk, so the session ends. */
  private StorageException failed(StoreException e) {
    delivery.stop(false);
    try {
      shut();
    } catch (StoreException again) {
      e.addSuppressed(again == e ? new IllegalStateException("closing failed too") : again);
    }
    String message = e.getMessage() + ". The session is closed";
    return e.outcomeUnknown()
        ? new OutcomeUnknownException(
            message + "; open the database again to see whether the last commits were saved", e)
        : new StorageException(message, e);
  }

  void close() {
    checkNotNested();
    delivery.stop(true);
    try {
      shut();
    } catch (StoreException e) {
      throw Opener.translate(e);
    }
  }

  private void shut() {
    lock.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        if (alarm != null) {
          alarm.close();
        }
        committer.db().ruleBase().reset();
        store.close();
      }
    } finally {
      lock.writeLock().unlock();
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the session is closed");
    }
  }

  private void checkNotNested() {
    if (lock.isWriteLockedByCurrentThread() || lock.getReadHoldCount() > 0) {
      throw new IllegalStateException(
          "the session cannot be used inside one of its own transactions; use the transaction that the callback was given");
    }
  }
}
