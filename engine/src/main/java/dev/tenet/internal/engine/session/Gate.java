package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.internal.engine.session.workers.Openings;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Throwables;
import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one writer or many readers at the database. A writer gives up the lock before it waits for
 * the disk, so that commits share a sync, and nobody is told of anything that is not yet durable.
 */
final class Gate {

  private static final long SLICE_NANOS = 5_000_000;

  private final StateLock lock;
  private final Readers readers;
  private final Store store;
  private final Settings settings;
  private final Committer committer;
  private final DueWork dueWork;
  private final TaskEnds taskEnds;
  private final Openings openings = new Openings();
  private final Delivery delivery;
  private final Waker waker;
  private final Orphans orphans;

  /** The same store, if instances share it. */
  private final @Nullable SharedStore shared;

  private final CommitListeners listeners;
  private boolean unheard;

  private final Lifetime lifetime = new Lifetime(this::shutAfterFailure);

  Gate(Store store, OpenDatabase current, Settings settings) {
    this.store = store;
    shared = store instanceof SharedStore sharing ? sharing : null;
    lock = new StateLock(settings.storage().guarantees().waitsForDurability());
    this.settings = settings;
    listeners = new CommitListeners(settings.listeners(), this::isKept);
    committer = new Committer(store, current, settings, this::committed);
    taskEnds = new TaskEnds(committer, shared);
    dueWork = new DueWork(committer, taskEnds, settings.clock().instant());
    readers = new Readers(this, lock, lifetime, dueWork, store, settings);
    delivery =
        new Delivery(
            settings.readOnly() ? List.of() : settings.handlers(),
            shared == null ? new StoredMessages(this) : new ClaimedMessages(this, shared),
            Delivery.PATIENCE_AT_CLOSE);
    orphans = new Orphans(committer, taskEnds, shared);
    waker = new Waker(this, shared, dueWork, settings);
  }

  void followWith(Loader loader) {
    if (shared != null) {
      shared.follow(new Following(this, lock, lifetime, shared, loader, settings));
    }
  }

  /**
   * Begins the first turn. If no other instance is there, the database has been closed, and all
   * work in hand is free.
   */
  void join(Context context) {
    if (shared == null || shared.roster().isAlone()) {
      orphans.releaseAll(context);
    } else {
      dueWork.neverClosed();
    }
  }

  /** Its caller holds the lock. */
  void offerAllMessages() {
    delivery.replaceAll(StoredMessages.waiting(committer));
  }

  /** Tells the alarm and the workers what there is to do. Its caller holds the write lock. */
  void announceWork() {
    waker.set(committer.work());
    openings.publish(committer.work().tasks().takeable());
  }

  @Nullable SharedStore shared() {
    return shared;
  }

  Waker waker() {
    return waker;
  }

  Orphans orphans() {
    return orphans;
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
      listeners.add(commit, store.lastSequence());
    }
  }

  /** For a commit that is decided, unless the store is stuck. */
  private boolean isKept(long sequence) {
    try {
      if (shared != null) {
        shared.awaitDurable(sequence);
      }
      return true;
    } catch (StoreException lostOrInDoubt) {
      return false;
    }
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
   * its value. That one is not waited for, unless other instances must know of it.
   */
  <T> T exclusivelyButForTheLast(Function<Context, T> work, Predicate<T> expendable) {
    long[] last = {0};
    Turn<T> turn =
        turn(
            null,
            true,
            context -> {
              T value = work.apply(context);
              last[0] = shared == null && expendable.test(value) ? store.lastSequence() : 0;
              return value;
            });
    turn.sequence -= turn.sequence == last[0] ? 1 : 0;
    return end(turn);
  }

  /**
   * Runs work with no due work around it and no wait for the disk, and gives the store's last
   * commit.
   */
  long bookkeepUnawaited(Function<Context, Commit> work) {
    Turn<Commit> turn = turn(null, false, work);
    if (turn.thrown != null) {
      end(turn);
    }
    return turn.sequence;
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
      turn.shared = takeSharedTurn();
      try {
        lock.lockForWriting();
        try {
          lockedTurn(turn, user, settles, work);
          return turn;
        } finally {
          lock.unlockForWriting();
        }
      } finally {
        if (turn.shared != null) {
          turn.shared.release();
        }
      }
    } catch (Throwable e) {
      if (e instanceof StoreException || (turn.committed && !(e instanceof Inconsistency))) {
        throw lifetime.fail(e);
      }
      throw e;
    }
  }

  private SharedStore.@Nullable Turn takeSharedTurn() {
    if (shared == null) {
      return null;
    }
    lifetime.checkOpen();
    if (settings.readOnly()) {
      shared.catchUp();
      return null;
    }
    return shared.acquire();
  }

  private <T extends @Nullable Object> void lockedTurn(
      Turn<T> turn, @Nullable String user, boolean settles, Function<Context, T> work) {
    lifetime.checkOpen();
    committer.requireIdle(null);
    lock.leases().takeAway();
    committer.db().state().undo().dropClosedPins();
    long added = listeners.added();
    turn.before = store.lastSequence();
    long requested = committer.requested;
    try {
      Context context = settings.context(user);
      if (settles) {
        settle(context);
      }
      if (shared != null) {
        settings.policy().instances().beginCommit(store.lastSequence() + 1);
      }
      try {
        turn.value = work.apply(context);
      } catch (Throwable e) {
        turn.thrown = e;
      }
      turn.committed = committer.requested != requested;
      turn.own = committer.lastRequested;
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
    } catch (StoreException e) {
      // Waiting for the commits tells what a setback means for this turn.
      if (!e.isSetback()) {
        throw e;
      }
    } catch (Inconsistency e) {
      throw e;
    } catch (
        Throwable
            e) { // The work may have committed, and throwing would tell its caller that nothing
      // changed.
      waker.retry(e);
    }
  }

  /** Its caller holds the write lock. */
  void settle(Context context) {
    if (waker.takeOrphanNotice()) {
      releaseOrphans(context);
    }
    dueWork.settle(context.forWork(context.now(), null, 0), () -> !settings.interleavesDueWork());
    waker.set(committer.work());
  }

  private void releaseOrphans(Context context) {
    try {
      orphans.release(context);
    } catch (Throwable e) {
      waker.lookForOrphans();
      throw e;
    }
  }

  @SuppressWarnings("NullAway") // The value is null only where T allows it.
  private <T extends @Nullable Object> T end(Turn<T> turn) {
    try {
      turn.awaitDurable(store);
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

  /**
   * The same for monitoring. On a shared store it waits for no server, and so may be behind or
   * ahead of it.
   */
  <T extends @Nullable Object> T glance(Function<Context, T> work) {
    return shared == null ? readers.look(work) : readers.sharing(null, work);
  }

  Readers readers() {
    return readers;
  }

  void checkNotNested() {
    lock.checkNotNested();
  }

  void awaitDurable(long sequence) {
    try {
      store.awaitDurable(sequence);
    } catch (StoreException e) {
      throw lifetime.fail(e);
    }
  }

  /**
   * {@code withWorkInHand} says that attempts were cut short, which other instances are then to
   * take over.
   */
  void close(boolean withWorkInHand) {
    checkNotNested();
    lock.leases().awaitNone();
    delivery.finish();
    try {
      shut(withWorkInHand);
    } catch (StoreException e) {
      throw Lifetime.translate(e);
    }
  }

  /** For an opening that has failed. */
  void abandon(Throwable cause) {
    try {
      shut(false);
    } catch (StoreException e) {
      if (!e.equals(cause)) {
        cause.addSuppressed(e);
      }
    }
  }

  private void shutAfterFailure() {
    delivery.stop();
    shut(true);
  }

  private void shut(boolean withWorkInHand) {
    if (shared != null) {
      shared.retire(withWorkInHand);
    }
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
      waker.close();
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
}
