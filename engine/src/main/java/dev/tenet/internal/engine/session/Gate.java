package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.ManualClock;
import dev.tenet.Message;
import dev.tenet.OutcomeUnknownException;
import dev.tenet.StorageException;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.timers.Alarm;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets one writer or many readers at the database. A writer gives up the lock before it waits for
 * the disk, so that commits share a sync, and nobody is told of anything that is not yet durable.
 */
final class Gate {
  private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
  private static final long SPIN_NANOS = 40_000;
  private static final boolean SEVERAL_CORES = Runtime.getRuntime().availableProcessors() > 1;

  /** What a turn under the write lock has left to wait for, report and throw. */
  private record Turn<T>(
      @Nullable T value, @Nullable Throwable thrown, long sequence, List<Commit> commits) {}

  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
  private final Store store;
  private final Settings settings;
  private final Committer committer;
  private final DueWork dueWork;
  private final Delivery delivery;
  private final @Nullable Alarm alarm;
  private List<Commit> unreported = new ArrayList<>();
  private volatile boolean closed;
  private volatile @Nullable StoreException fatal;

  Gate(Store store, Mounted mounted, Settings settings) {
    this.store = store;
    this.settings = settings;
    committer = new Committer(store, mounted, settings, this::committed);
    dueWork = new DueWork(committer, settings.clock().instant());
    delivery =
        new Delivery(
            settings.readOnly() ? List.of() : settings.handlers(),
            new StoredMessages(),
            Delivery.PATIENCE_AT_CLOSE);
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

  /** Lets work at the files, without the lock, once all commits so far are durable. */
  void withStore(Consumer<Store> work) {
    reading(null, false, context -> context);
    try {
      work.accept(store);
    } catch (StoreException e) {
      throw e.outcomeUnknown() ? failed(e) : Opener.translate(e);
    }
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
    // A copy, or cancelling the future would keep the listeners from being told.
    return store.whenDurable(turn.sequence()).handle((done, failure) -> end(turn)).copy();
  }

  private <T extends @Nullable Object> Turn<T> turn(
      @Nullable String user, boolean settles, Function<Context, T> work) {
    checkNotNested();
    try {
      lockForWriting();
      try {
        return lockedTurn(user, settles, work);
      } finally {
        lock.writeLock().unlock();
      }
    } catch (StoreException e) {
      throw failed(e);
    }
  }

  /**
   * On disk, writers come back from a shared sync one after another, and a short turn ends sooner
   * than a thread could sleep and be woken. In memory it is better that one thread keeps the lock,
   * and the data in its cache.
   */
  private void lockForWriting() {
    if (settings.directory() != null && SEVERAL_CORES && lock.isWriteLocked()) {
      long start = System.nanoTime();
      while (System.nanoTime() - start < SPIN_NANOS) {
        if (!lock.isWriteLocked() && lock.writeLock().tryLock()) {
          return;
        }
        Thread.onSpinWait();
      }
    }
    lock.writeLock().lock();
  }

  private <T extends @Nullable Object> Turn<T> lockedTurn(
      @Nullable String user, boolean settles, Function<Context, T> work) {
    checkOpen();
    Context context = settings.context(user);
    T value = null;
    Throwable thrown = null;
    settleIf(settles, context);
    try {
      value = work.apply(context);
    } catch (StoreException e) {
      throw e;
    } catch (Throwable e) {
      thrown = e;
    }
    try {
      settleIf(settles, context);
    } catch (StoreException | Inconsistency e) {
      throw e;
    } catch (RuntimeException | Error e) {
      // The work may have committed, and throwing would tell its caller that nothing changed.
      LOG.error("Due work could not be run", e);
    }
    List<Commit> commits = unreported.isEmpty() ? List.of() : unreported;
    unreported = commits.isEmpty() ? unreported : new ArrayList<>();
    return new Turn<>(value, thrown, store.lastSequence(), commits);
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
        } catch (Throwable e) {
          LOG.warn("A commit listener failed", e);
        }
      }
    }
    if (turn.thrown() != null) {
      Gate.<RuntimeException>rethrow(turn.thrown());
    }
    return turn.value();
  }

  /**
   * Other JVM languages can throw checked exceptions from a callback, and get them back as they
   * are.
   */
  @SuppressWarnings("unchecked")
  private static <E extends Throwable> void rethrow(Throwable thrown) throws E {
    throw (E) thrown;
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
        LOG.error("Due work could not be run", e);
      }
    }
  }

  /** Memory may now be ahead of the disk, so the session ends. */
  private StorageException failed(StoreException e) {
    if (fatal == null) {
      fatal = e;
    }
    delivery.stop();
    try {
      shut();
    } catch (StoreException again) {
      e.addSuppressed(again == e ? new IllegalStateException("closing failed too") : again);
    }
    String message = e.getMessage() + " The session is closed.";
    return e.outcomeUnknown()
        ? new OutcomeUnknownException(message, e)
        : new StorageException(message, e);
  }

  void close() {
    checkNotNested();
    delivery.finish();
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
        committer.db().ruleBase().reset();
      }
    } finally {
      lock.writeLock().unlock();
    }
    // Without the lock, since these wait for threads that may be asking for it.
    try {
      store.close();
    } finally {
      if (alarm != null) {
        alarm.close();
      }
    }
  }

  private void checkOpen() {
    StoreException cause = fatal;
    if (cause != null) {
      // It may have struck a background thread, in which case nobody has been told yet.
      throw new StorageException(
          "The session was closed by an earlier failure. " + cause.getMessage(), cause);
    }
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

  private final class StoredMessages implements Delivery.Source {
    @Override
    public void awaitDurable(long sequence) {
      Gate.this.awaitDurable(sequence);
    }

    @Override
    public long acknowledge(Message message) {
      Turn<Commit> turn =
          turn(null, false, context -> Gate.this.acknowledge(List.of(message), context));
      if (turn.thrown() != null) {
        end(turn);
      }
      return turn.sequence();
    }
  }
}
