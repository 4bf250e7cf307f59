package dev.tenet.internal.engine.session;

import dev.tenet.StorageException;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.persistence.SharedStore;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The reading half of a {@link Gate}. Nobody reads what is not yet durable. */
final class Readers {
  private static final int MOST_TRIES = 3;

  private final Gate gate;
  private final StateLock lock;
  private final Lifetime lifetime;
  private final Committer committer;
  private final DueWork dueWork;
  private final Store store;
  private final Settings settings;

  Readers(
      Gate gate,
      StateLock lock,
      Lifetime lifetime,
      DueWork dueWork,
      Store store,
      Settings settings) {
    this.gate = gate;
    this.lock = lock;
    this.lifetime = lifetime;
    this.committer = gate.committer();
    this.dueWork = dueWork;
    this.store = store;
    this.settings = settings;
  }

  /** Runs a short look at durable state, which writers wait for. */
  <T extends @Nullable Object> T look(Function<Context, T> work) {
    for (int tries = 1; ; tries++) {
      catchUp();
      int tried = tries;
      Optional<Supplier<T>> seen =
          sharing(
              null,
              context -> {
                if (!isDurable(store.lastSequence(), tried)) {
                  return Optional.<Supplier<T>>empty();
                }
                T value = work.apply(context);
                return Optional.<Supplier<T>>of(() -> value);
              });
      if (seen.isPresent()) {
        return seen.get().get();
      }
    }
  }

  /**
   * An instance that loads the database again holds the lock for as long as the server is out of
   * reach.
   */
  private void lockForReading() {
    if (!(store instanceof SharedStore shared)) {
      lock.forReading().lock();
      return;
    }
    while (!lock.tryToRead(Duration.ofSeconds(1))) {
      String trouble = shared.standing().trouble();
      if (trouble != null) {
        throw new StorageException(trouble + ". Nothing was changed.", null);
      }
    }
  }

  private void catchUp() {
    if (store instanceof SharedStore shared) {
      lock.checkNotNested();
      lifetime.checkOpen();
      try {
        shared.catchUp();
      } catch (StoreException e) {
        throw lifetime.fail(e);
      }
    }
  }

  /** False if the commit is lost, so that the read has to begin again. */
  private boolean isDurable(long sequence, int tries) {
    try {
      store.awaitDurable(sequence);
      return true;
    } catch (StoreException e) {
      if (tries < MOST_TRIES && store instanceof SharedStore shared && shared.isLost(sequence)) {
        return false;
      }
      throw e.isSetback() ? e.withNothingChanged() : e;
    }
  }

  <T extends @Nullable Object> T sharing(@Nullable String user, Function<Context, T> work) {
    lock.checkNotNested();
    StoreException failure;
    lockForReading();
    try {
      lifetime.checkOpen();
      committer.requireIdle(null);
      return work.apply(settings.context(user));
    } catch (StoreException e) {
      failure = e;
    } finally {
      lock.forReading().unlock();
    }
    throw lifetime.fail(failure);
  }

  /** A read that has begun. Without a lease, it must run rules and so needs the write lock. */
  private record Reading(Context context, @Nullable Lease lease, long sequence) {}

  /**
   * Runs the application's read on one durable commit, once due work has run. Writers go on beside
   * it, unless it can fire rules.
   */
  <T extends @Nullable Object> T read(
      @Nullable String user, BiFunction<Context, @Nullable Lease, T> work) {
    return read(user, work, 1);
  }

  private <T extends @Nullable Object> T read(
      @Nullable String user, BiFunction<Context, @Nullable Lease, T> work, int tries) {
    catchUp();
    Reading reading =
        this.<@Nullable Reading>sharing(
            user,
            context ->
                !committer.db().program().hasReadRules()
                        && !settings.readOnly()
                        && mustSettle(context.now())
                    ? null
                    : begin(context));
    if (reading == null) {
      Instant settled;
      try {
        settled = gate.exclusively(user, Context::now);
      } catch (StorageException e) {
        if (!(e.getCause() instanceof StoreException cause && cause.isSetback())) {
          throw e;
        }
        // What became of the due work is no news of the read's own.
        if (tries < MOST_TRIES
            && store instanceof SharedStore shared
            && shared.standing().trouble() == null) {
          return read(user, work, tries + 1);
        }
        throw Lifetime.translate(cause.withNothingChanged());
      }
      reading =
          sharing(user, context -> begin(new Context(settled, settled, user, 0, context.policy())));
    }
    Lease lease = reading.lease();
    if (lease == null) {
      return gate.exclusively(
          user,
          context -> {
            store.awaitDurable(store.lastSequence());
            return work.apply(context, null);
          });
    }
    StoreException failure = null;
    try {
      if (isDurable(reading.sequence(), tries)) {
        return work.apply(reading.context(), lease);
      }
    } catch (StoreException e) {
      failure = e;
    } finally {
      lock.leases().end(lease);
    }
    if (failure != null) {
      throw lifetime.fail(failure);
    }
    return read(user, work, tries + 1);
  }

  private Reading begin(Context context) {
    long sequence = store.lastSequence();
    return new Reading(
        context,
        committer.db().program().hasReadRules()
            ? null
            : lock.leases().begin(committer.db(), lock.forReading()),
        sequence);
  }

  private boolean mustSettle(Instant now) {
    return dueWork.isSetBack(now)
        || (settings.interleavesDueWork()
            ? committer.work().jobs().firstReady() != null
            : committer.work().hasWorkDue(now));
  }
}
