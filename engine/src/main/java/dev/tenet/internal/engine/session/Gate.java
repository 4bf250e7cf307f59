package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.ManualClock;
import dev.tenet.Message;
import dev.tenet.StorageException;
import dev.tenet.internal.engine.session.workers.Openings;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Throwables;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.timers.Alarm;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets one writer or many readers at the database. A writer gives up the lock before it waits for
 * the disk, so that commits share a sync, and nobody is told of anything that is not yet durable.
 */
final class Gate {
  private static final Logger LOG = LoggerFactory.getLogger(Gate.class);

  private static final long SLICE_NANOS = 5_000_000;

  /** What a turn under the write lock has left to wait for, report and throw. */
  private static final class Turn<T extends @Nullable Object> {
    @Nullable T value;
    @Nullable Throwable thrown;
    long sequence;

    /** The same but for commits that only store ids, which a refusal can be thrown without. */
    long cause;

    /** How many commits the listeners are to have heard of; zero if it made none. */
    long toTell;

    /** Whether the application's own work was committed. */
    boolean committed;
  }

  private final StateLock lock;
  private final Readers readers;
  private final Store store;
  private final Settings settings;
  private final Committer committer;
  private final DueWork dueWork;
  private final TaskEnds taskEnds;
  private final Openings openings = new Openings();
  private final Delivery delivery;
  private final @Nullable Alarm alarm;
  private final CommitListeners listeners;
  private boolean unheard;
  private volatile boolean paused;

  private final Lifetime lifetime = new Lifetime(this::shutAfterFailure);

  Gate(Store store, OpenDatabase current, Settings settings) {
    this.store = store;
    lock = new StateLock(settings.storage().guarantees().waitsForDurability());
    this.settings = settings;
    listeners = new CommitListeners(settings.listeners());
    committer = new Committer(store, current, settings, this::committed);
    taskEnds = new TaskEnds(committer);
    dueWork = new DueWork(committer, taskEnds, settings.clock().instant());
    readers = new Readers(this, lock, lifetime, dueWork, store, settings);
    delivery =
        new Delivery(
            settings.readOnly() ? List.of() : settings.handlers(),
            new StoredMessages(),
            Delivery.PATIENCE_AT_CLOSE);
    alarm =
        settings.readOnly() || settings.clock() instanceof ManualClock
            ? null
            : Alarm.quartz(
                settings.clock(), this::wake, () -> dueWork.isSetBack(settings.clock().instant()));
  }

  /** Ends the opening, which may have changed the messages along with the schema. */
  void offerStoredMessages() {
    reading(
        context -> {
          committer.work().messages().all().stream()
              .filter(row -> !row.aside())
              .forEach(row -> delivery.offer(row.toMessage(), 0));
          return context;
        });
  }

  Committer committer() {
    return committer;
  }

  boolean isClosed() {
    return lifetime.isClosed();
  }

  Delivery delivery() {
    return delivery;
  }

  TaskEnds taskEnds() {
    return taskEnds;
  }

  Openings openings() {
    return openings;
  }

  /** Makes commits that the listeners are not told of. Its caller holds the write lock. */
  <T> T unheard(Supplier<T> commits) {
    unheard = true;
    try {
      return commits.get();
    } finally {
      unheard = false;
    }
  }

  private void committed(Commit commit) {
    commit.messages().forEach(message -> delivery.offer(message, store.lastSequence()));
    if (!unheard) {
      listeners.add(commit);
    }
  }

  Commit acknowledge(Collection<Message> messages, Context context) {
    return committer.bookkeep(
        context,
        txn ->
            messages.forEach(message -> txn.journal().remove(txn.work().messages(), message.id())));
  }

  /** Lets work at the files, without the lock, once all commits so far are durable. */
  void withStore(Consumer<Store> work) {
    reading(context -> context);
    try {
      work.accept(store);
    } catch (StoreException e) {
      throw e.outcomeUnknown() ? lifetime.fail(e) : Lifetime.translate(e);
    }
  }

  /**
   * Runs work under the write lock, between two rounds of due work, and waits until all is durable.
   */
  <T extends @Nullable Object> T exclusively(@Nullable String user, Function<Context, T> work) {
    Turn<T> turn = turn(user, !settings.readOnly(), work);
    try {
      return end(turn);
    } catch (StackOverflowError e) {
      // Thrown as it is, this would say that nothing had changed.
      if (turn.committed) {
        throw lifetime.fail(e);
      }
      throw e;
    }
  }

  /**
   * The same for work whose last commit may be lost in a crash, if {@code expendable} says so of
   * its value. That one is not waited for.
   */
  <T> T exclusivelyButForTheLast(Function<Context, T> work, Predicate<T> expendable) {
    long[] last = {0};
    Turn<T> turn =
        turn(
            null,
            true,
            context -> {
              T value = work.apply(context);
              last[0] = expendable.test(value) ? store.lastSequence() : 0;
              return value;
            });
    turn.sequence -= turn.sequence == last[0] ? 1 : 0;
    return end(turn);
  }

  /** Runs all that is due. Where due work is interleaved, others get in between its slices. */
  void catchUp() {
    Instant goal = settings.clock().instant();
    while (exclusively(null, context -> settings.interleavesDueWork() && runSlice(context, goal))) {
      lock.letOthersIn(SLICE_NANOS);
    }
  }

  /** Says whether more is due by the goal. */
  private boolean runSlice(Context context, Instant goal) {
    long start = System.nanoTime();
    if (!settings.readOnly()) {
      dueWork.settle(context, () -> System.nanoTime() - start < SLICE_NANOS);
    }
    return !settings.readOnly()
        && committer.work().hasWorkDue(goal.isBefore(context.now()) ? goal : context.now());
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
    if (turn.thrown != null) {
      var unused = store.whenDurable(turn.sequence, () -> {});
      turn.sequence = turn.cause;
    }
    if (turn.thrown != null || listeners.isInListener()) {
      // A listener that waited for the future would be waiting for itself.
      return CompletableFuture.completedFuture(end(turn));
    }
    try {
      // A copy, or cancelling the future would keep a failure from closing the session.
      return store
          .whenDurable(turn.sequence, () -> listeners.tell(turn.toTell))
          .handle((done, failure) -> end(turn))
          .copy();
    } catch (Throwable e) {
      return CompletableFuture.completedFuture(end(turn));
    }
  }

  private <T extends @Nullable Object> Turn<T> turn(
      @Nullable String user, boolean settles, Function<Context, T> work) {
    checkNotNested();
    Turn<T> turn = new Turn<>();
    try {
      lock.leases().awaitRoom();
      lock.lockForWriting();
      try {
        lockedTurn(turn, user, settles, work);
        return turn;
      } finally {
        lock.unlockForWriting();
      }
    } catch (Throwable e) {
      if (e instanceof StoreException || (turn.committed && !(e instanceof Inconsistency))) {
        throw lifetime.fail(e);
      }
      throw e;
    }
  }

  private <T extends @Nullable Object> void lockedTurn(
      Turn<T> turn, @Nullable String user, boolean settles, Function<Context, T> work) {
    lifetime.checkOpen();
    committer.requireIdle(null);
    lock.leases().takeAway();
    committer.db().state().undo().dropClosedPins();
    long added = listeners.added();
    long requested = committer.requested;
    try {
      Context context = settings.context(user);
      if (settles) {
        settle(context);
      }
      try {
        turn.value = work.apply(context);
      } catch (Throwable e) {
        turn.thrown = e;
      }
      turn.committed = committer.requested != requested;
      if (turn.thrown instanceof StoreException || (turn.committed && turn.thrown != null)) {
        throw Throwables.rethrow(turn.thrown);
      }
      committer.requireIdle(turn.thrown);
      afterWork(settles, context);
    } catch (Throwable e) {
      if (e instanceof StoreException || e instanceof Inconsistency || turn.committed) {
        throw e;
      }
      // The due work that did commit is still to be made durable and told of.
      turn.thrown = e;
    }
    committer.requireIdle(turn.thrown);
    turn.sequence = store.lastSequence();
    turn.cause = committer.lastWithContent;
    turn.toTell = listeners.added() == added ? 0 : listeners.added();
  }

  private void afterWork(boolean settles, Context context) {
    try {
      committer.storeShownIds();
      if (settles) {
        settle(context);
      }
      openings.publish(committer.work().tasks().takeable());
    } catch (StoreException | Inconsistency e) {
      throw e;
    } catch (Throwable e) {
      // The work may have committed, and throwing would tell its caller that nothing changed.
      retryDueWork(e);
    }
  }

  private void retryDueWork(Throwable failure) {
    if (alarm != null) {
      alarm.retry();
    }
    Logs.quietly(() -> LOG.error("Due work could not be run, and will be tried again", failure));
  }

  /** Its caller holds the write lock. */
  void settle(Context context) {
    dueWork.settle(context.forWork(context.now(), null, 0), () -> !settings.interleavesDueWork());
    if (alarm != null) {
      alarm.set(committer.work().nextTimer());
    }
  }

  @SuppressWarnings("NullAway") // The value is null only where T allows it.
  private <T extends @Nullable Object> T end(Turn<T> turn) {
    try {
      store.awaitDurable(turn.sequence);
      listeners.tell(turn.toTell);
    } catch (Throwable e) {
      if (e instanceof StoreException || turn.committed) {
        throw lifetime.fail(e);
      }
      throw e;
    }
    if (turn.thrown != null) {
      throw Throwables.rethrow(turn.thrown);
    }
    return turn.value;
  }

  /** Runs a short look at durable state, which writers wait for. */
  <T extends @Nullable Object> T reading(Function<Context, T> work) {
    return readers.look(work);
  }

  Readers readers() {
    return readers;
  }

  void checkNotNested() {
    lock.checkNotNested();
  }

  private void awaitDurable(long sequence) {
    try {
      store.awaitDurable(sequence);
    } catch (StoreException e) {
      throw lifetime.fail(e);
    }
  }

  /** A paused gate lets its alarm pass. The next turn sets it again. */
  void setPaused(boolean paused) {
    this.paused = paused;
  }

  private void wake() {
    try {
      if (!paused) {
        catchUp();
      }
    } catch (Throwable e) {
      if (!isClosed()) {
        retryDueWork(e);
      } else if (e instanceof StorageException) {
        LOG.error("Due work could not be run", e);
      }
    }
  }

  void close() {
    checkNotNested();
    lock.leases().awaitNone();
    delivery.finish();
    try {
      shut();
    } catch (StoreException e) {
      throw Lifetime.translate(e);
    }
  }

  private void shutAfterFailure() {
    delivery.stop();
    shut();
  }

  private void shut() {
    lock.lockForWriting();
    try {
      lifetime.markClosed();
      openings.close();
      lock.leases().takeAway();
      committer.release();
    } finally {
      lock.unlockForWriting();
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

  /** Throws as any call would if the session has ended, without waiting for the lock. */
  void checkHealth() {
    lifetime.checkOpen();
    try {
      store.lastSequence();
    } catch (StoreException e) {
      throw Lifetime.endedBy(e);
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
          turn(
              null,
              false,
              context -> unheard(() -> Gate.this.acknowledge(List.of(message), context)));
      if (turn.thrown != null) {
        end(turn);
      }
      return turn.sequence;
    }
  }
}
